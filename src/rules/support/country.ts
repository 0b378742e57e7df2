import isISO31661Alpha2 from 'validator/lib/isISO31661Alpha2.js';
import { defaultExport } from './default-export.js';

/** Whether a text is an upper-case, two-letter code of ISO 3166-1. */
export const isCountry = (code: string): boolean => /^[A-Z]{2}$/.test(code) && defaultExport(isISO31661Alpha2)(code);
