import { eachNode } from '../constraints/each.js';
import { entriesNode, mapNode } from '../constraints/entries.js';
import { withPathReferences } from '../constraints/expression.js';
import { logicNode, notNode } from '../constraints/logic.js';
import { setNode } from '../constraints/set-of.js';
import { shapeNode } from '../constraints/shape.js';
import { someNode } from '../constraints/some.js';
import { withTexts } from '../constraints/texts.js';
import { tupleNode } from '../constraints/tuple.js';
import { definitionOf, typeNode } from '../constraints/type.js';
import { validNode } from '../constraints/valid.js';
import { whenNode } from '../constraints/when.js';
import type { Texts } from '../core/message.js';
import { CONSTRAINT_OPTIONS, type ConstraintOptions, isBoolean, isString, type OptionChecks } from '../core/options.js';
import { splitPath } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { isPlainObject, kindOf } from '../core/values.js';
import { subpathOf } from '../issues/raw-issue.js';
import { findRule } from '../rules/catalogue.js';
import { ruleNode } from '../rules/define-rule.js';
import { parseCondition } from '../syntax/condition.js';
import type { Behavior, Condition, Names, Node, TypeNode } from '../tree/nodes.js';
import { isReference, type Reference } from '../tree/reference.js';
import type { RuleDefinition } from '../tree/rule.js';
import { type Json, pathTo, refuse, requireShallow, within } from './format.js';
import { readValue } from './values.js';

const tableOf = (check: (value: unknown) => boolean) => (value: unknown) =>
  isPlainObject(value) && Object.values(value).every(check);

/** What each key of a node may hold. A key that holds nodes is checked as they are read. */
const fieldChecks = (): OptionChecks => ({
  name: isString,
  key: isString,
  text: isString,
  condition: isString,
  args: Array.isArray,
  behavior: (value) => value === 'optimistic' || value === 'pessimistic',
  inline: isBoolean,
  null: isBoolean,
  blank: isBoolean,
  localized: isBoolean,
  labels: tableOf(isString),
  messages: tableOf((entry) => isString(entry) || tableOf(isString)(entry)),
});

const optionChecks = (): OptionChecks => ({
  ...CONSTRAINT_OPTIONS,
  messages: tableOf(isString),
  path: (value) => [value].flat().every((key) => isString(key) || (Array.isArray(value) && Number.isInteger(key))),
});

const LOGIC = 'of behavior? inline?';

/** The keys of each kind of node, beside `kind` and `options`. */
const KEYS = {
  rule: 'name args?',
  and: LOGIC,
  or: LOGIC,
  xor: LOGIC,
  one: LOGIC,
  none: LOGIC,
  not: 'of',
  when: 'condition? test? of otherwise?',
  shape: 'keys',
  each: 'of',
  some: 'of',
  set: 'of',
  tuple: 'of',
  map: 'keys values',
  entries: 'keys values',
  mandatory: 'condition?',
  forbidden: 'condition?',
  optional: 'null? blank?',
  nullable: '',
  label: 'text',
  type: 'name localized?',
  schema: 'of labels? messages?',
  valid: '',
  override: '',
  key: 'text',
  readOnly: '',
  writeOnly: '',
} as const;

/** A node whose keys have been checked. Each kind has only some of them. */
interface Fields extends Texts, Record<'of' | 'test' | 'otherwise' | 'keys' | 'values', Json> {
  kind: keyof typeof KEYS;
  name: string;
  key: string;
  text: string;
  condition?: string;
  args?: Json[];
  behavior?: Behavior;
  inline?: boolean;
  null?: boolean;
  blank?: boolean;
  localized?: boolean;
  options?: Json;
}

/** Checks that an object has these keys and no other. One that ends in `?` may be left out. */
export function readFields<T = Fields>(json: unknown, path: string, keys: string, checks: OptionChecks = {}): T {
  if (!isPlainObject(json)) refuse(path, `Expected an object, not ${kindOf(json)}.`);
  const names: string[] = keys.match(/\w+/g) ?? [];
  for (const [key, value] of Object.entries(json)) {
    if (!names.includes(key)) refuse(pathTo(path, key), `There is no such key here.${suggest(key, names)}`);
    if (checks[key]?.(value) === false) refuse(pathTo(path, key), `It cannot take this value (${kindOf(value)}).`);
  }
  const missing = keys.match(/\b\w+\b(?!\?)/g)?.find((key) => !Object.hasOwn(json, key));
  return missing ? refuse(path, `The key "${missing}" is missing.`) : (json as T);
}

/** The limit on the summed depths of all references to results, as a multiple of `limits.nesting`. */
const RESULT_LEVELS = 4;

/** Turns checked JSON into nodes, and throws for anything that an untrusted tree may not do. */
export class Reader {
  /** The shapes that no other encloses, by path. */
  readonly shapes = new Map<string, Node>();
  readonly groups = new Set<string>();
  private readonly checks = fieldChecks();
  private readonly optionChecks = optionChecks();
  private shapesAround = 0;
  private resultLevels = 0;
  private stages = 0;

  constructor(
    private readonly names: Names,
    private readonly allowed: ReadonlySet<RuleDefinition> | undefined,
  ) {}

  node(json: Json, path: string, depth: number): Node {
    requireShallow(path, depth, this.names.limits);
    if (!isPlainObject(json)) refuse(path, `Expected a constraint, not ${kindOf(json)}.`);
    const { kind } = json;
    if (!isString(kind)) refuse(path, 'A constraint needs a "kind", as a string.');
    if (!Object.hasOwn(KEYS, kind)) {
      refuse(`${path}.kind`, `There is no kind "${kind}".${suggest(kind, Object.keys(KEYS))}`);
    }
    const fields = readFields(json, path, `kind options? ${KEYS[kind as Fields['kind']]}`, this.checks);
    return this.read(fields, this.options(fields.options, `${path}.options`), path, depth);
  }

  private options(json: Json | undefined, path: string): ConstraintOptions {
    if (json === undefined) return {};
    const keys = `${Object.keys(this.optionChecks).join('? ')}?`;
    const options = readFields<ConstraintOptions>(json, path, keys, this.optionChecks);
    requireShallow(`${path}.path`, subpathOf(options)?.length ?? 0, this.names.limits);
    if (options.stage !== undefined) this.stages++;
    this.requireFewResultReferences(path);
    for (const group of [options.groups ?? []].flat()) this.groups.add(group);
    return options;
  }

  private read(fields: Fields, options: ConstraintOptions, path: string, depth: number): Node {
    const { kind } = fields;
    const inner = (key: 'of' | 'test' | 'otherwise' | 'keys' | 'values') =>
      this.node(fields[key], `${path}.${key}`, depth + 1);
    const condition = this.condition(fields.condition, `${path}.condition`);
    switch (kind) {
      case 'rule':
        return this.rule(fields, options, path, depth);
      case 'not':
        return notNode(inner('of'), options);
      case 'when':
        if (!condition === !('test' in fields)) refuse(path, 'A "when" needs either a "condition" or a "test".');
        return whenNode(
          condition ?? inner('test'),
          inner('of'),
          'otherwise' in fields ? inner('otherwise') : undefined,
          options,
        );
      case 'shape':
        return this.shape(fields, options, path, depth);
      case 'each':
        return eachNode(inner('of'), options);
      case 'some':
        return someNode(inner('of'), options);
      case 'set':
        return setNode(inner('of'), options);
      case 'map':
        return mapNode(inner('keys'), inner('values'), options);
      case 'tuple':
        if (!Array.isArray(fields.of)) refuse(`${path}.of`, 'Expected a list of constraints.');
        return tupleNode(this.list(fields.of, path, depth), options);
      case 'entries':
        return entriesNode(inner('keys'), inner('values'), options);
      case 'mandatory':
      case 'forbidden':
        return { kind, condition, options };
      case 'optional':
        return { kind, undefined: true, null: fields.null ?? true, blank: fields.blank ?? false, options };
      case 'nullable':
        return { kind: 'optional', undefined: false, null: true, blank: false, options };
      case 'label':
      case 'key':
        return { kind, text: fields.text, options };
      case 'type':
        return this.type(fields, options, `${path}.name`, depth);
      case 'schema': {
        const node = withTexts(inner('of'), fields);
        return fields.options ? logicNode({ op: 'and', operands: [node] }, options) : node;
      }
      case 'valid':
        return validNode(undefined, options);
      case 'override':
      case 'readOnly':
      case 'writeOnly':
        return { kind, options };
      case 'and':
      case 'or':
      case 'xor':
      case 'one':
      case 'none': {
        const { of, behavior, inline = false } = fields;
        // An empty list is how a key of a shape says that it is known and may hold anything.
        const least = kind === 'and' && depth > 0 && !behavior ? 0 : 1;
        if (!Array.isArray(of) || of.length < least)
          refuse(`${path}.of`, 'Expected a list of one or more constraints.');
        const operands = this.list(of, path, depth);
        return logicNode({ op: kind === 'none' ? 'not' : kind, operands, behavior, inline }, options);
      }
      default:
        return kind satisfies never;
    }
  }

  private list(of: readonly Json[], path: string, depth: number): Node[] {
    return of.map((json, index) => this.node(json, `${path}.of[${index}]`, depth + 1));
  }

  private condition(text: string | undefined, path: string): Condition | undefined {
    return text === undefined ? undefined : within(path, () => parseCondition(text, this.names.limits));
  }

  private rule({ name, args = [] }: Fields, options: ConstraintOptions, path: string, depth: number): Node {
    const rule = within(`${path}.name`, () => findRule(name, this.names));
    const isListed = this.allowed?.has(rule);
    if (!isListed && (this.allowed || rule.restricted)) {
      refuse(`${path}.name`, `The rule "${rule.name}" is not allowed. To permit it, list it in the option "allow".`);
    }
    const references: Reference[] = [];
    const values = readValue(args, `${path}.args`, (value) => {
      if (isReference(value)) references.push(value);
      if (value instanceof RegExp && !isListed) {
        refuse(
          `${path}.args`,
          `The rule "${rule.name}" may take a pattern only if it is listed in the option "allow".`,
        );
      }
    });
    this.countReferences(references, `${path}.args`, depth);
    return within(`${path}.args`, () => withPathReferences(ruleNode(rule, values as unknown[], options, name)));
  }

  /** References are followed by recursion, and one result may depend on another, so their depth is limited too. */
  private countReferences(references: readonly Reference[], path: string, depth: number): void {
    const { nesting } = this.names.limits;
    if (references.length > nesting) refuse(path, `A rule may hold at most ${nesting} references.`);
    for (const { form, text } of references) {
      requireShallow(path, text.split('.').length, this.names.limits);
      if (form === 'path' && /\.(result$|validations\.)/.test(text)) this.resultLevels += depth + 1;
    }
    this.requireFewResultReferences(path);
  }

  /** A referenced result is computed with one level of recursion for each stage, so stages count as levels too. */
  private requireFewResultReferences(path: string): void {
    if (this.resultLevels && this.resultLevels + this.stages > this.names.limits.nesting * RESULT_LEVELS) {
      refuse(path, 'The tree has too many references to results, or too many stages beside them.');
    }
  }

  private type({ name, localized = true }: Fields, options: ConstraintOptions, path: string, depth: number): Node {
    let item = name;
    for (let level = depth; item.endsWith('[]'); item = item.slice(0, -2))
      requireShallow(path, ++level, this.names.limits);
    within(path, () => definitionOf(typeNode(item, localized, {}) as TypeNode, this.names));
    return typeNode(name, localized, options);
  }

  private shape({ keys }: Fields, options: ConstraintOptions, path: string, depth: number): Node {
    if (!Array.isArray(keys)) refuse(`${path}.keys`, `Expected a list, not ${kindOf(keys)}.`);
    this.shapesAround++;
    const entries = keys.map((json, index): [string, Node] => {
      const at = `${path}.keys[${index}]`;
      const { key, of } = readFields(json, at, 'key of', this.checks);
      return [key, this.node(of, `${at}.of`, depth + splitPath(key).length)];
    });
    const node = shapeNode(entries, options);
    if (--this.shapesAround === 0) this.shapes.set(path, node);
    return node;
  }
}
