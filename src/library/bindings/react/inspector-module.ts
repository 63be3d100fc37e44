// Fetched on demand. A module that an entry point imports too would need a bundler's helper, which other such modules use.
export { createInspector } from '../../inspector/create-inspector.js';
