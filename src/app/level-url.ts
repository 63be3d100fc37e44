export const DEFAULT_LEVEL = 'garden';

/** What `?level=` means: a bare name is a bundled level, and anything else is an address. */
export function levelUrl(parameter: string | null): string {
  const level = parameter?.trim() || DEFAULT_LEVEL;
  return /^[\w-]+$/.test(level) ? `levels/${level}.json` : level;
}
