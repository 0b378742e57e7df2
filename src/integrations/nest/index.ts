export { ParseAs } from './parse-as.js';
export { ModelPipe, type ModelPipeOptions } from './pipe.js';
export { type SwaggerOptions, withSchemas } from './swagger.js';
