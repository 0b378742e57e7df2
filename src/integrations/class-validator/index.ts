import { type MetadataStorage, getMetadataStorage as theirStorage } from 'class-validator';

export { classToPlain, instanceToPlain, plainToClass, plainToInstance } from './transform/calls.js';
export { validate, validateOrReject, validateSync } from './validate/calls.js';

/** class-validator's store. Nest's `ValidationPipe` asks for it, to refuse binary data where a class is expected. */
export const getMetadataStorage = (): MetadataStorage => theirStorage();
