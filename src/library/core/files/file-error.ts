/** A file that cannot be used. The message reads `yard.json, line 4, spawn.x: the cause`. */
export class FileError extends Error {
  override readonly name: string = 'FileError';
  readonly fileName: string;

  constructor(fileName: string, cause: string, where: { line?: number; key?: string } = {}) {
    const place = [fileName, where.line && `line ${where.line}`, where.key].filter(Boolean).join(', ');
    super(`${place}: ${cause}`);
    this.fileName = fileName;
  }
}
