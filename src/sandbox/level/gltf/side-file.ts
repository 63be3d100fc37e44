/** The file that a buffer's or an image's `uri` names. Undefined if its data is in the model itself. */
export function sideFileOf(uri: unknown): string | undefined {
  return typeof uri === 'string' && !/^data:/i.test(uri) ? uri : undefined;
}
