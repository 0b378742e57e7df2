import { type Reference, reference } from '../tree/reference.js';

/** A reference whose colon starts a fallback, and the value that stands in while the referenced one is absent. */
export interface WithFallback {
  readonly reference: Reference;
  readonly fallback: unknown;
}

/**
 * Splits `${age.value:21}` at its colon. A key may hold a colon too, as `xml:lang` does, so the rest is a fallback only
 * if it is JSON, or follows `.value`, `.result` or the name of a rule.
 */
export function splitFallback({ form, text }: Reference): WithFallback | undefined {
  const colon = text.indexOf(':');
  if (colon < 1 || (form === 'name' && !text.startsWith('$'))) return undefined;
  const [path, rest] = [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
  try {
    return { reference: reference(form, path), fallback: JSON.parse(rest) };
  } catch {
    const isExplicit = path.endsWith('.value') || path.endsWith('.result') || path.includes('.validations.');
    return isExplicit ? { reference: reference(form, path), fallback: rest.replace(/^'(.*)'$/s, '$1') } : undefined;
  }
}
