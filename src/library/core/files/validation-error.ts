/** The keys and indices that lead from a document's root to one of its values. */
export type JsonPath = readonly PropertyKey[];

/** A place where a document breaks its schema. The reader turns it into a `FileError`. */
export class ValidationError extends Error {
  readonly path: JsonPath;

  constructor(path: JsonPath, cause: string) {
    super(cause);
    this.path = path;
  }
}
