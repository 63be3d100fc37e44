// The library's build puts Howler itself in this module, for pages that cannot resolve its name.

/**
 * Not an `import`, which a bundler that inlines this module would run as the app starts, over the globals of the
 * app's own Howler. The build turns it into a call.
 */
export const requireHowler = (): typeof import('howler') => require('howler');
