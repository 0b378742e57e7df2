/**
 * Reduces a printed code to its uppercase letters and digits. The code may follow a label such as `ISBN: `, and may be
 * grouped by single spaces or dashes. Any other text gives `''`, which every caller rejects.
 */
export function normalizeCode(text: string, label?: RegExp): string {
  if (text.length > 256) return '';
  const code = label ? text.replace(label, '') : text;
  return /^[a-z\d]+(?:[ -][a-z\d]+)*$/i.test(code) ? code.replace(/[ -]/g, '').toUpperCase() : '';
}
