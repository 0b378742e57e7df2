export { type Components, toComponents } from './components.js';
export type { JsonSchemaOptions, JsonSchemaTarget } from './document.js';
export { toJsonSchema } from './to-json-schema.js';
