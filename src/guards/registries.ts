import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';

// `@Guarded()` replaces a class. A decorator that is written below it has seen the class that was replaced, and a
// framework that has registered that class would go on to create instances without guards.

interface Registries {
  readonly typeormMetadataArgsStorage?: Readonly<Record<string, readonly { target?: unknown }[]>>;
  readonly customElements?: { getName?(element: unknown): string | null };
}

/** Points the registrations of a class at its replacement, or throws where they cannot be changed. */
export function moveRegistrations(original: Class, replacement: Class): void {
  const { typeormMetadataArgsStorage: typeorm, customElements } = globalThis as Registries;
  if (customElements?.getName?.(original)) {
    const reason = 'This element is already defined without guards. Write @Guarded() below @customElement().';
    throw new DefinitionError(reason, { where: original.name });
  }
  if (!typeorm?.tables?.some(({ target }) => target === original)) return;
  for (const entry of Object.values(typeorm).flat()) if (entry?.target === original) entry.target = replacement;
}
