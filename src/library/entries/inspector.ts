export { createInspector, type Inspector, type InspectorOptions } from '../inspector/create-inspector.js';
