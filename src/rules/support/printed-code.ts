/**
 * The upper-case letters and digits of a code as people print it: perhaps after a label such as `ISBN: `, and in
 * groups split by single spaces or dashes. Anything else gives `''`, which is no code.
 */
export function bareCode(text: string, label?: RegExp): string {
  if (text.length > 256) return '';
  const code = label ? text.replace(label, '') : text;
  return /^[a-z\d]+(?:[ -][a-z\d]+)*$/i.test(code) ? code.replace(/[ -]/g, '').toUpperCase() : '';
}
