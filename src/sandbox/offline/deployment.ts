/** What one build of the site consists of. */
export interface Deployment {
  /** Changes whenever any file does. */
  version: string;
  /** Each file's SHA-256 in base64, by its path in the site. */
  files: Record<string, string>;
}

export const START_PAGE = 'index.html';

/** Writes the version into the start page, in place of any that it has. */
export function stampVersion(html: string, version: string): string {
  const tag = `<meta name="footfall" content="footfall-build-${version}">`;
  return html.replace(/(<meta name="footfall"[^>]*>)?<\/head>/, `${tag}</head>`);
}

/** The version that a start page was stamped with, or '' for any other page. */
export function versionOf(html: string): string {
  return /footfall-build-(\w+)/.exec(html)?.[1] ?? '';
}
