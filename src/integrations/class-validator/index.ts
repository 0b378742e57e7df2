// Nest's `ValidationPipe` asks its `validatorPackage` for the store, to refuse binary data where a class is expected.
export { getMetadataStorage } from 'class-validator';
export { classToPlain, instanceToPlain, plainToClass, plainToInstance } from './transform/calls.js';
export { validate, validateOrReject, validateSync } from './validate/calls.js';
