// The library's build puts Howler itself in this module, for pages that cannot resolve its name.
export { Howl, Howler } from 'howler';
