/** Replaces the no-break spaces and typographic hyphens that pasted text brings along with their ASCII forms. */
export const plainSeparators = (text: string): string =>
  text.replace(/\p{Zs}/gu, ' ').replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, '-');

/**
 * Reduces a printed code to its uppercase letters and digits. The code may follow a label such as `ISBN: `, and may be
 * grouped by single spaces or dashes. Any other text gives `''`, which every caller rejects.
 */
export function normalizeCode(text: string, label?: RegExp): string {
  if (text.length > 256) return '';
  const plain = plainSeparators(text);
  const code = label ? plain.replace(label, '') : plain;
  return /^[a-z\d]+(?:[ -][a-z\d]+)*$/i.test(code) ? code.replace(/[ -]/g, '').toUpperCase() : '';
}
