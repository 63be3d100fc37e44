const PREFIX = 'dropped:';

/** How `?level=` names a dropped level, which only the browser that it was dropped on can open. */
export function droppedUrl(path: string): string {
  return PREFIX + path;
}

export function droppedPath(url: string): string | undefined {
  return url.startsWith(PREFIX) ? url.slice(PREFIX.length) : undefined;
}
