import { worksWith } from './ajv.js';

export const works = worksWith({ mode: 'fast' });
