import { shared, sharedTable } from '../core/shared.js';
import type { Class } from '../core/values.js';
import type { Node } from '../tree/nodes.js';
import { recordClass, recordedHomes } from './class-of.js';
import type { Layer } from './inheritance.js';
import type { KeyStyle } from './key-style.js';
import { reflected } from './reflect.js';

// Compilers pass a `metadata` object to standard decorators only if this symbol exists.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

const declared = /* @__PURE__ */ sharedTable<Declarations>('declarations');

/** A member as its decorators saw it. */
export interface Declaration {
  readonly key: string | symbol;
  /** Under `experimentalDecorators`, a getter with a setter looks the same as an `accessor`, and counts as one. */
  readonly kind: 'field' | 'accessor' | 'getter' | 'setter' | 'method';
  readonly static: boolean;
  /** Reads a `#private` member. It is `undefined` for all other members. */
  readonly access: ((owner: object) => unknown) | undefined;
  readonly nodes: Node[];
  /** What comes before `nodes`, for a member that a derived class has taken over from its source. */
  readonly layers?: readonly Layer[] | undefined;
  /** It has `@Guard()`. */
  guarded?: boolean | undefined;
}

/** The options of `@Model`. */
export interface ModelOptions<T = object> {
  /** Creates the blank instance that `parse` fills, instead of `new Class()`. It receives the class to instantiate. */
  readonly create?: ((model: Class<T>) => T) | undefined;
  /** What `parse` does with keys that are not members. The `unknown` option of a call takes precedence. */
  readonly unknown?: 'strip' | 'reject' | 'keep' | undefined;
  /** The style of the members' keys in input and output. A member's own `@Key` takes precedence. */
  readonly keys?: KeyStyle | undefined;
}

/** What one class declares, without what it inherits. */
export interface Declarations {
  readonly members: Declaration[];
  /** The class-level constraints. */
  readonly nodes: Node[];
  options: ModelOptions & {
    /** The members that the class has so far are skipped while they are `undefined`. */
    readonly partial?: boolean;
    /**
     * The keys that `pick` or `omit` has dropped. Input cannot bring them back, and in such a class a reference to a
     * missing member is `undefined` and not an error.
     */
    readonly dropped?: ReadonlySet<PropertyKey>;
  };
}

/** Whether any decorator has been applied to a class yet. */
export const hasDeclarations = (home: object): boolean => declared.has(home);

/** Returns the declarations to add to. `home` is the class or, for standard decorators, their `metadata` object. */
export function declarationsAt(home: object): Declarations {
  if (shared.described.has(home)) shared.revision++;
  if (!declared.has(home)) {
    declared.set(home, { members: [], nodes: [], options: {} });
    if (typeof home === 'function') recordClass(home as Class);
  }
  return declared.get(home) as Declarations;
}

/** Returns what this class itself declares, under either decorator standard. */
export function ownDeclarations(model: Class): Declarations[] {
  shared.described.add(model);
  recordClass(model);
  const metadata = Object.getOwnPropertyDescriptor(model, Symbol.metadata)?.value;
  return [...recordedHomes(model.prototype), metadata, model].flatMap((home) => (home && declared.get(home)) ?? []);
}

/** The class that a member is declared as, where `emitDecoratorMetadata` recorded it. */
export function designType(model: Class, key: string | symbol): unknown {
  return reflected('design:type', model.prototype, key);
}
