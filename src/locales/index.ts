/** The built-in languages, for `configure({ locales: [de] })`. All but English are model-translated. */
export { de } from './de.js';
export { en } from './en.js';
export { es } from './es.js';
export { fr } from './fr.js';
export { pt } from './pt.js';
export { zh } from './zh.js';
