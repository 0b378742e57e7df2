import { EVERY } from '../core/path.js';
import { type Class, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import { discriminatorOf } from '../metadata/discriminator.js';
import type { Member } from '../metadata/model-metadata.js';
import { reflected } from '../metadata/reflect.js';
import { flatten, labelIn } from '../plan/flatten.js';
import type { Exposure } from '../tree/exposure.js';
import { exposureOf } from '../tree/exposure.js';
import { isAnnotation } from '../tree/kinds.js';
import type { Condition, Node, VariantNode } from '../tree/nodes.js';
import type { JsonSchema } from '../tree/rule.js';
import type { ShapeKey, ShapeKeys } from '../tree/shape-keys.js';
import { ARRAY, and, type Draft, ifThen, listOf, OBJECT, ofType, same, typesOf } from './algebra.js';
import { describeClause } from './conditions.js';
import {
  atKey,
  type Field,
  INSIDE,
  INSTANCE,
  inside,
  intersectParts,
  mostChanges,
  type Part,
  part,
  type SchemaContext,
  UNKNOWN,
  unrepresentable,
  VALUE,
} from './part.js';

/** A key, and the function that describes it in a given context. */
type Key = readonly [name: string, describe: (at: SchemaContext) => Field];

const annotated = (schema: Draft, annotations: Keyed): Draft => {
  const given = Object.entries(annotations).filter(([, value]) => value !== undefined);
  return given.length && schema ? { ...Object.fromEntries(given), ...(schema as object) } : schema;
};

/** Applies a field's `Key`, `ReadOnly` and `WriteOnly`. What `parse` returns has the names of members. */
function exposed(field: Field, { key, readOnly, writeOnly }: Exposure, { state: { output } }: SchemaContext): Field {
  const schema = annotated(field.schema, { readOnly: readOnly || undefined, writeOnly: writeOnly || undefined });
  const own = { ...field, schema, key: output ? undefined : key };
  return readOnly ? { ...own, absent: true, exact: false, isReadOnly: !output } : own;
}

/** Describes the keys of an object, with what their conditions demand. It does not state the type. */
function describeKeys(keys: readonly Key[], others: Draft, isModel: boolean, at: SchemaContext) {
  const demands: [string, SchemaContext, Condition, boolean, Part][] = [];
  const fields = new Map(
    keys.map(([name, describe]) => {
      const context = inside(at, name);
      return [name, describe({ ...context, demand: (...demand) => demands.push([name, context, ...demand]) })];
    }),
  );
  const conditionals = new Map<string, [Draft, Draft]>();
  for (const [name, context, condition, expected, { schema, absent }] of demands) {
    const field = fields.get(name) as Field;
    if ((schema === true && absent) || field.isReadOnly) continue;
    const test =
      typeof condition === 'function'
        ? !unrepresentable('a condition that is a function', context)
        : describeClause(condition.clause, expected, fields, isModel, context);
    const demanded = schema === true || and(ofType(typesOf(field.schema)), schema);
    const then = atKey(field.key ?? name, demanded, absent || field.fallback === UNKNOWN);
    const id = JSON.stringify(test);
    conditionals.set(id, [test, and(conditionals.get(id)?.[1] ?? true, then)]);
  }
  const required = [...fields].flatMap(([name, { absent, key = name }]) => (absent ? [] : key));
  const own = {
    ...(keys.length && {
      properties: Object.fromEntries([...fields].map(([name, { schema, key = name }]) => [key, schema])),
    }),
    ...(required.length && { required }),
    ...(others !== true && { additionalProperties: others }),
  };
  const [first, ...more] = [...conditionals.values()].map((pair) => ifThen(...pair)).filter((each) => each !== true);
  return {
    schema: { ...own, ...(more.length || first === false ? { allOf: [first, ...more] } : {}) },
    conditional: more.length || first === undefined ? true : first,
    exact: !demands.length && [...fields.values()].every(({ exact }) => exact),
    fields,
    required,
  };
}

/** Describes one level of the keys of a shape. `absent` tells whether all of them may be missing. */
export function shapePart(keys: ShapeKeys, at: SchemaContext): Part {
  const { planner, list } = at.state;
  const policy = planner.unknownKeys();
  const describe = ({ nodes, below }: ShapeKey, context: SchemaContext) => {
    const own = list(nodes, { ...context, partial: planner.partial }, below);
    return { ...own, schema: annotated(own.schema, { title: labelIn(flatten(nodes, planner)) }) };
  };
  const every = keys.has(EVERY) ? describe(keys.get(EVERY) as ShapeKey, inside(at, '*')) : undefined;
  const named = [...keys].flatMap(([name, key]): Key[] => {
    const both = (context: SchemaContext) =>
      every
        ? intersectParts(
            [describe(key, every.changes ? { ...context, demand: undefined } : context), { ...every, absent: true }],
            context,
          )
        : describe(key, context);
    const exposure = exposureOf(key.nodes, (node) => planner.isActive(node));
    return name === EVERY ? [] : [[name, (context) => exposed(both(context), exposure, context)]];
  });
  const rejects = !every && policy === 'reject' && at.unknownKeys !== 'ignored';
  const isKnown =
    !rejects || !at.unknownKeys || unrepresentable('the unknown keys of shapes in several branches', at).exact;
  const others = every?.schema ?? !(rejects && isKnown);
  const { schema, conditional, exact, fields, required } = describeKeys(named, others, !at.nested, at);
  // A shape reads an array as it does any object, so only a key that no array has rules arrays out.
  const isOfArrays = (name: string) => /^\d+$/.test(name) || name in [];
  const takesArrays = required.every(isOfArrays);
  const readsArrays = [...fields.keys()].some(isOfArrays);
  const isRenamed = [...fields.values()].some(({ key, isReadOnly }) => key !== undefined || isReadOnly);
  const items = others === true || !every || readsArrays || { items: others };
  const changes =
    mostChanges([...fields.values(), ...listOf<Part>(every)]) || isRenamed || (policy === 'strip' && !every);
  return {
    ...part(
      and(ofType(takesArrays ? OBJECT | ARRAY : OBJECT), schema, conditional, items),
      !required.length,
      exact && (every?.exact ?? isKnown) && !(takesArrays && readsArrays),
      changes ? INSIDE : 0,
    ),
    fields: changes ? fields : undefined,
  };
}

const isJson = (value: unknown, depth = 0): boolean =>
  isObject(value)
    ? depth < 16 &&
      (Array.isArray(value) || isPlainObject(value)) &&
      Object.values(value).every((item) => isJson(item, depth + 1))
    : value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

function attempt<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

/**
 * Whether a member returns what was stored, and has no custom setter that may change it. Legacy decorators cannot
 * distinguish an `accessor` from a getter with a setter, unless `emitDecoratorMetadata` has recorded the parameter.
 */
function keepsInput(model: Class, { key, kind, readable, hasSetter }: Member): boolean {
  if (!readable || !hasSetter) return true;
  return (kind === 'field' || kind === 'accessor') && !reflected('design:paramtypes', model.prototype, key);
}

function describeModel(model: Class, extra: string | undefined, rejects: boolean, outer: SchemaContext): Part {
  const { planner, list, output } = outer.state;
  const at = { state: outer.state, where: model.name };
  const { members, nodes, options } = planner.model(model).metadata;
  const blank = () => (options.create ? options.create(model) : new (model as new () => object)()) as Keyed;
  // Comparing two instances distinguishes a fixed default from a generated one, such as an id.
  const samples = attempt(() => [blank(), blank()], []);
  let exact = true;
  const leaveOut = (written: readonly Node[], what: string, context: SchemaContext) => {
    if (flatten(written, planner).some((node) => !isAnnotation(node))) exact = unrepresentable(what, context).exact;
  };
  const describe = (member: Member, context: SchemaContext): Field => {
    const { name, key } = member;
    const partial = planner.partial || member.partial;
    const read = (sample: Keyed) => sample[name];
    const defaults = partial || output ? [undefined] : attempt(() => samples.map(read), []);
    const [first] = defaults;
    const isPlain = output || keepsInput(model, member);
    const isKnown =
      isPlain && defaults.length && defaults.every((each) => (each === undefined || isJson(each)) && same(each, first));
    const fallback = isKnown ? first : undefined;
    const own = isPlain
      ? list(member.nodes, { ...context, partial, fallback, declared: () => designType(model, key) })
      : { ...unrepresentable('what a setter does', context), changes: VALUE };
    const title = labelIn(flatten(member.nodes, planner));
    const schema = annotated(own.schema, { title, default: own.absent && !member.writeOnly ? fallback : undefined });
    return isKnown ? { ...own, schema, fallback } : { ...own, schema, absent: true, exact: false, fallback: UNKNOWN };
  };
  const keys = members.flatMap((member): Key[] => {
    const { name, inputKey, readOnly, writeOnly } = member;
    const exposure = { key: inputKey, readOnly, writeOnly };
    if (member.writable) return [[name, (context) => exposed(describe(member, context), exposure, context)]];
    leaveOut(member.nodes, 'a constraint on a member that input does not set', inside(at, member.name));
    return [];
  });
  leaveOut(nodes, 'a class-level constraint', at);
  if (extra !== undefined) keys.unshift([extra, () => part(true, true)]);
  const { schema, conditional, fields, ...rest } = describeKeys(keys, !rejects, true, at);
  const whole = annotated(and(ofType(OBJECT), schema, conditional), { title: labelIn(flatten(nodes, planner)) });
  return { ...part(whole, false, exact && rest.exact), fields };
}

/** Refers to the definition of a model. `discriminator` is a key that is allowed even if the class lacks it. */
export function modelPart(model: Class, at: SchemaContext, discriminator?: string): Part {
  const { planner, models, output } = at.state;
  const { metadata } = planner.model(model);
  const rejects = !output && planner.unknownKeys(metadata) === 'reject';
  const isDeclared = metadata.members.some(({ inputKey, writable }) => writable && inputKey === discriminator);
  const extra = rejects && !isDeclared ? discriminator : undefined;
  const base = model.name.replace(/[^\w.-]+/g, '_').replace(/^_*$|^__proto__$/, 'Model');
  let name = base;
  for (let count = 2; ; name = base + count++) {
    if (!models.has(name)) {
      const entry: { model: Class; extra: string | undefined; part?: Part } = { model, extra };
      models.set(name, entry);
      entry.part = describeModel(model, extra, rejects, at);
    }
    const known = models.get(name);
    if (known?.model === model && known.extra === extra)
      return { ...part({ $ref: name }, false, known.part?.exact ?? false, INSTANCE), fields: known.part?.fields };
  }
}

/** The schema of an object that has this value at the end of a path. */
const atPath = ([key, ...rest]: readonly string[], schema: Draft): Draft =>
  atKey(key as string, rest.length ? and(ofType(OBJECT), atPath(rest, schema)) : schema, false);

export function variantPart(node: VariantNode, at: SchemaContext): Part {
  const { names, keys } = discriminatorOf(node);
  const path = at.state.output ? names : keys;
  const branches = [...node.models].map(([kind, model]) => {
    const { schema, exact, fields } = modelPart(model(), at, keys[0]);
    // The key is read as text, so 1 selects the class of "1".
    const values = [
      kind,
      ...[Number(kind), true, false, null].filter((value) => isJson(value) && String(value) === kind),
    ];
    const field = names.length > 1 ? undefined : fields?.get(names[0] as string);
    const isPinned = field && !field.absent && same((field.schema as JsonSchema).enum, values);
    return part(and(schema, isPinned || atPath(path, and({ enum: values }))), false, exact && path.length === 1);
  });
  const schema = { type: 'object', oneOf: branches.map((branch) => branch.schema) };
  return part(
    schema,
    false,
    branches.every(({ exact }) => exact),
    INSTANCE,
  );
}
