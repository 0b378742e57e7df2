export type { JsonSchemaOptions, JsonSchemaTarget } from '../../json-schema/convert.js';
export { type Components, toComponents } from './components.js';
export { toJsonSchema } from './to-json-schema.js';
