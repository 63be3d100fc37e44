// The library's build writes this module anew (tooling/plugins/packs-plugin.ts). The sources alone have no packs.

/** Each pack's address, as a literal `new URL(…, import.meta.url)` for bundlers to follow. */
export const PACKS: Record<string, (() => URL) | undefined> = {};

/** The name of the built file that holds this module, and lies beside the packs' folder. */
export const OWN_FILE: string = '';
