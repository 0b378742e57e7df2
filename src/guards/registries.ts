import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';

// `@Guarded()` replaces a class. A decorator that is written below it has seen the class that was replaced, and a
// framework that has registered that class would go on to create instances without guards.

interface Registries {
  readonly typeormMetadataArgsStorage?: Readonly<Record<string, readonly { target?: unknown }[]>>;
  readonly customElements?: { getName?(element: unknown): string | null };
  readonly HTMLElement?: Class;
}

function isDefinedElement(model: Class): boolean {
  const { customElements, HTMLElement } = globalThis as Registries;
  if (!customElements || !HTMLElement || !(model.prototype instanceof HTMLElement)) return false;
  if (customElements.getName) return Boolean(customElements.getName(model));
  // Older hosts have no `getName`. They construct an element only for a class that is defined.
  try {
    Reflect.construct(HTMLElement, [], model);
    return true;
  } catch {
    return false;
  }
}

/** Throws for a custom element that was defined with the replaced class, since a definition cannot be changed. */
export function requireUndefinedElement(original: Class): void {
  if (!isDefinedElement(original)) return;
  const reason = 'This element is already defined without guards. Write @Guarded() below @customElement().';
  throw new DefinitionError(reason, { where: original.name });
}

/** Points what TypeORM has registered for a class at its replacement. */
export function moveRegistrations(original: Class, replacement: Class): void {
  const { typeormMetadataArgsStorage: typeorm } = globalThis as Registries;
  if (!typeorm?.tables?.some(({ target }) => target === original)) return;
  for (const entry of Object.values(typeorm).flat()) if (entry?.target === original) entry.target = replacement;
}
