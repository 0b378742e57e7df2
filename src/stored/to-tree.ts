import { withBuiltinNames } from '../constraints/builtin-names.js';
import type { ConstraintLike } from '../constraints/operand.js';
import { definitionNode } from '../constraints/shape.js';
import { checkOptions } from '../core/options.js';
import { splitPath } from '../core/path.js';
import { setupOf } from '../plan/setup.js';
import { findRule } from '../rules/catalogue.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import type { Schema } from '../schema/schema.js';
import type { Condition, LogicNode, Names, Node, RuleNode, TypeNode } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';
import { boundedCopy, pathTo, refuse, requireShallow, type StoredTree, VERSION, within } from './format.js';
import { argumentsOf, writeValue } from './values.js';

type Stored = { readonly kind: string; readonly [key: string]: unknown };

/** The position of a node in the tree that is being written. */
interface WriteContext {
  readonly path: string;
  /** The keys of the enclosing shapes, which are easier for their author to recognize than the JSON path. */
  readonly keys: readonly string[];
  readonly depth: number;
  /** A `?` or `!` counts the rules inside this node one by one, so its parentheses matter. */
  readonly open?: boolean;
}

const FUNCTIONS = {
  callback: 'A callback is a function',
  derived: 'Derived holds a function',
  measure: 'A modifier of an assertion holds a function',
  transform: 'Transform holds a function',
  standard: 'A schema of another library holds functions',
  foreign: 'A decorator of another library holds functions',
  valid: 'A model is a class',
  variant: 'Variant holds classes',
} as const;

const isSet = ([, value]: [string, unknown]): boolean => value !== undefined;
const tidy = <T extends object>(fields: T): T => Object.fromEntries(Object.entries(fields).filter(isSet)) as T;

const whereIs = ({ path, keys }: WriteContext): string => (keys.length ? `${path} (key ${keys.join('.')})` : path);

function unstorable(at: WriteContext, what: string): never {
  return refuse(whereIs(at), `${what}, and cannot be stored. A named rule can: see defineRule.`);
}

function known(name: string, names: Names): RuleDefinition | undefined {
  try {
    return findRule(name, names);
  } catch {
    return undefined;
  }
}

/** `Type('int[]')` is a list and its items. This is the type of the innermost items. */
function itemType(node: Node): TypeNode | undefined {
  const [list, each] = node.kind === 'logic' ? node.operands : [];
  if (list?.kind !== 'type' || !list.list || each?.kind !== 'each') return undefined;
  return each.item.kind === 'type' ? each.item : itemType(each.item);
}

class Writer {
  /** The names that the messages around the current node are keyed by. */
  private readonly keyed: string[] = [];
  private written = 0;

  constructor(private readonly names: Names) {}

  node(node: Node, at: WriteContext): Stored {
    requireShallow(whereIs(at), at.depth, this.names.limits);
    // A shared node is written at every use, so the size is checked now, before the output can grow exponentially.
    const most = this.names.limits.expressionLength;
    if (++this.written > most) refuse(at.path, `The tree is larger than the limit of ${most} values.`);
    const { length } = this.keyed;
    for (const [name, entry] of Object.entries({
      ...(node.kind === 'texts' && node.texts.messages),
      ...node.options.messages,
    })) {
      this.keyed.push(name, ...(typeof entry === 'object' ? Object.keys(entry ?? {}) : []));
    }
    const stored = tidy(this.fields(node, at));
    this.keyed.length = length;
    const options = { ...itemType(node)?.options, ...node.options };
    if (!Object.keys(options).length) return stored;
    // The options of an expression or of `Rule(c)` move to what it holds, unless that has some of its own.
    return stored.options ? { kind: 'and', of: [stored], options } : { ...stored, options };
  }

  private inside(node: Node, at: WriteContext, key: string, changes?: Partial<WriteContext>): Stored {
    return this.node(node, { path: `${at.path}.${key}`, keys: at.keys, depth: at.depth + 1, ...changes });
  }

  private fields(node: Node, at: WriteContext): Stored {
    const { kind } = node;
    switch (kind) {
      case 'rule':
        return this.rule(node, at);
      case 'expression':
        return this.node(
          within(whereIs(at), () => node.resolve(this.names)),
          { ...at, open: false },
        );
      case 'logic':
        return this.logic(node, at);
      case 'not':
        return { kind, of: this.inside(node.operand, at, 'of', { open: at.open }) };
      case 'when':
        return {
          kind,
          ...('kind' in node.test
            ? { test: this.inside(node.test, at, 'test') }
            : { condition: this.condition(node.test, at) }),
          of: node.consequent && this.inside(node.consequent, at, 'of'),
          otherwise: node.otherwise && this.inside(node.otherwise, at, 'otherwise'),
        };
      case 'shape': {
        const keys = node.entries.map(([key, inner], index) => {
          const changes = { keys: [...at.keys, key], depth: at.depth + splitPath(key).length };
          return { key, of: this.inside(inner, at, `keys[${index}].of`, changes) };
        });
        return { kind, keys };
      }
      case 'each':
      case 'some':
      case 'set':
        return { kind, of: this.inside(node.item, at, 'of') };
      case 'entries':
      case 'map':
        return { kind, keys: this.inside(node.keys, at, 'keys'), values: this.inside(node.values, at, 'values') };
      case 'tuple':
        return { kind, of: node.items.map((item, index) => this.inside(item, at, `of[${index}]`)) };
      case 'texts':
        return { kind: 'schema', of: this.inside(node.operand, at, 'of'), ...node.texts };
      case 'mandatory':
      case 'forbidden':
        return { kind, condition: node.condition && this.condition(node.condition, at) };
      case 'optional':
        return node.undefined
          ? { kind, null: node.null && undefined, blank: node.blank || undefined }
          : { kind: 'nullable' };
      case 'absent':
        return { kind: 'and', of: node.optionals.map((optional) => this.node(optional, at)) };
      case 'label':
      case 'key':
        return { kind, text: node.text };
      case 'type':
        return this.type(node, node.name, at);
      case 'override':
      case 'readOnly':
      case 'writeOnly':
        return { kind };
      case 'valid':
        return node.model ? unstorable(at, FUNCTIONS[kind]) : { kind };
      case 'callback':
      case 'derived':
      case 'measure':
      case 'transform':
      case 'standard':
      case 'foreign':
      case 'variant':
        return unstorable(at, FUNCTIONS[kind]);
      default:
        return kind satisfies never;
    }
  }

  private condition(condition: Condition, at: WriteContext): string {
    return typeof condition === 'function' ? unstorable(at, 'The condition is a function') : condition.text;
  }

  private rule(node: RuleNode, at: WriteContext): Stored {
    const { name, aliases = [] } = node.rule;
    if ((known(name, this.names) ?? node.rule) !== node.rule) {
      refuse(whereIs(at), `The name "${name}" stands for another rule than this one, so it would not be read back.`);
    }
    const isLost = node.name !== name && !aliases.includes(node.name);
    if (isLost && this.keyed.some((key) => key.replace(/^not\./, '') === node.name)) {
      refuse(whereIs(at), `The alias "${node.name}" is not stored. Key its message by "${name}".`);
    }
    const args = within(whereIs(at), () => writeValue(argumentsOf(node), pathTo(name, 'args'), this.names.limits));
    return { kind: 'rule', name, args: node.args.length ? args : undefined };
  }

  private type(node: TypeNode, name: string, at: WriteContext): Stored {
    const { given } = node;
    if (given && given !== this.names.types?.findLast((type) => type.name === given.name)) {
      refuse(whereIs(at), `The type "${given.name}" is stored by its name, so list it in configure({ types }).`);
    }
    return { kind: 'type', name, localized: node.localized && undefined };
  }

  private logic(node: LogicNode, at: WriteContext): Stored {
    const { op, operands, behavior } = node;
    const first = operands[0] as Node;
    const item = itemType(node);
    if (item) return this.type(item, (first as TypeNode).name, at);
    const inline = (node.inline && (at.open || behavior !== undefined)) || undefined;
    if (op === 'and' && operands.length === 1 && !behavior && !inline) return this.node(first, { ...at, open: false });
    const of = operands.map((operand, index) => this.inside(operand, at, `of[${index}]`, { open: inline }));
    return { kind: op === 'not' ? 'none' : op, of, behavior, inline };
  }
}

/**
 * Writes a constraint, or the keys of a schema, as JSON data for `fromTree`. Macros and aliases are expanded.
 * Whatever cannot be stored, such as a function or a class, is a `DefinitionError`.
 *
 * @example
 * const column = JSON.stringify(toTree({ total: 'number&min:50', country: v.in(['DE', 'AT']) }));
 */
export function toTree(
  constraint: ConstraintLike | Readonly<Record<string, ConstraintLike>>,
  options?: CallOptions,
): StoredTree {
  checkOptions(options, CALL_OPTIONS);
  const node = withBuiltinNames(definitionNode)(constraint);
  const defaults = (constraint as Partial<Schema>).optionsFor?.(undefined);
  const [lost] = Object.entries(defaults ?? {}).find(isSet) ?? [];
  if (lost)
    refuse('$', `The schema's option "${lost}" belongs to its calls, and cannot be stored. Give it to fromTree.`);
  const { settings } = setupOf({ ...options, ...defaults });
  const stored = new Writer(settings).node(node, { path: '$.constraint', keys: [], depth: 0 });
  if (Array.isArray(stored.of) && !stored.of.length) refuse('$.constraint', 'A tree needs at least one constraint.');
  return boundedCopy({ version: VERSION, constraint: stored }, settings.limits) as StoredTree;
}
