import { TransformationType } from 'class-transformer';
import type { Keyed } from '../../../core/values.js';
import { ancestry } from '../../../metadata/model-metadata.js';
import { type Code, js, quote, Unit } from '../../../runtime/code.js';
import { ownEntries } from '../validator-store.js';
import type { ClassPlan } from './class-plan.js';

/** Copies any one key. Generated code inlines the common case, and calls this for the rest. */
export interface KeyCopier {
  copyKey(plan: ClassPlan, key: string, source: Keyed, result: Keyed): void;
}

/** Copies the keys of a source into the result. */
export type CopyFn = (keys: readonly string[], source: Keyed, result: Keyed, copier: KeyCopier) => void;

/** Whether the class has a method or a lone getter under this key, which input must not replace. */
export function isReadOnly(prototype: object, key: string): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
  return descriptor !== undefined && !descriptor.set;
}

const PRIMITIVES = /* @__PURE__ */ new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** Emits the case for a key whose primitive values are copied as they are, or nothing for any other key. */
function emitCase(plan: ClassPlan, key: string): Code[] {
  const own = plan.planOf(key);
  if (!own || own.type || own.transforms.length) return [];
  const name = own.renamed ?? key;
  const toClass = plan.direction === TransformationType.PLAIN_TO_CLASS;
  // Reading the source twice, here and in `copyKey`, must not be seen, so a getter of the class is left to `copyKey`.
  if (plan.model && (toClass ? isReadOnly(plan.model.prototype, name) : key in plan.model.prototype)) return [];
  const kinds = own.implicitType ? [PRIMITIVES.get(own.implicitType) ?? []].flat() : [...PRIMITIVES.values()];
  const isPrimitive = kinds.map((kind) => js`||typeof value===${quote(kind)}`);
  const isFree = toClass ? js`&&typeof result[${quote(name)}]!=="function"` : js``;
  const copy = js`if((value===null${isPrimitive})${isFree}){result[${quote(name)}]=value;continue;}`;
  return [js`case ${quote(key)}:value=source[${quote(key)}];${copy}break;`];
}

/** Generates the loop over the keys of a class, with a read and a store of its own for each decorated member. */
export function compileCopy(plan: ClassPlan): CopyFn | undefined {
  const validated = plan.model ? ancestry(plan.model).flatMap(ownEntries) : [];
  const members = new Set([...validated.map(({ propertyName }) => propertyName), ...plan.exposed]);
  const cases = [...members].flatMap((key) => (typeof key === 'string' ? emitCase(plan, key) : []));
  if (!cases.length) return undefined;
  const unit = new Unit();
  const each = js`const key=keys[index];switch(key){${cases}}copier.copyKey(${unit.constant(plan)},key,source,result);`;
  return unit.link(js`keys,source,result,copier`, js`let value;for(let index=0;index<keys.length;index++){${each}}`);
}
