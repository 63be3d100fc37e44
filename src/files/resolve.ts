/** Some exporters escape the slashes of a relative path, or write them as Windows does. */
export function resolve(uri: string, base: URL | string): URL {
  return URL.canParse(uri) ? new URL(uri) : new URL(uri.replace(/%2f|%5c|\\/gi, '/'), base);
}
