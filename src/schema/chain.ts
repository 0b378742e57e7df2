import { asLogic } from '../constraints/expression-language.js';
import { logicNode, notNode } from '../constraints/logic.js';
import { DefinitionError } from '../core/errors.js';
import type { ConstraintOptions } from '../core/options.js';
import { kindOf } from '../core/values.js';
import { TREE } from '../metadata/constraint.js';
import { setupOf } from '../plan/setup.js';
import { parseExpression } from '../syntax/expression.js';
import { printBehavior, SIGNS } from '../syntax/print.js';
import type { Behavior, Names, Node } from '../tree/nodes.js';
import type { Chain } from './chain-types.js';
import { callbackLink, type Link, macroLink, namedLink, ruleLink, unprintable } from './links.js';
import { addRuleMethods } from './rule-methods.js';
import { Schema } from './schema.js';

type Junction = keyof typeof SIGNS;

/** The state of a chain. */
interface Draft {
  readonly terms: readonly { readonly op: Junction; readonly nots: number; readonly link: Link }[];
  /** The terms as an expression. */
  readonly row: string;
  /** How deep the terms nest, through groups, negations and changes of operator. */
  readonly height: number;
  readonly behavior?: Behavior;
  /** The operator and the negations that wait for their operand. */
  readonly op?: Junction | undefined;
  readonly nots: number;
}

function requireComplete({ terms, op, nots }: Draft): void {
  if (op || nots) throw new DefinitionError(`This chain ends in ${nots ? 'not' : op}(). Add the rule that follows it.`);
  if (!terms.length) throw new DefinitionError('This chain has no rule. Add one, as in v.string().');
}

/** Other libraries take the operand as an argument, which would be silently ignored here. */
function requireNone(operator: string, args: readonly unknown[]): void {
  if (args.length) throw new DefinitionError(`${operator}() takes no argument. Write ${operator}().group(chain).`);
}

/** Creates the same tree as the expression parser: a change of operator makes everything before it one operand. */
function resolveDraft(draft: Draft, names: Names): Node {
  requireComplete(draft);
  const { nesting } = names.limits;
  if (draft.height > nesting) throw new DefinitionError(`This chain is nested deeper than the limit of ${nesting}.`);
  let junction: Junction = 'and';
  let operands: Node[] = [];
  const close = () =>
    operands.length > 1 ? logicNode({ op: junction, operands, inline: true }) : (operands[0] as Node);
  for (const { op, nots, link } of draft.terms) {
    if (op !== junction) operands = [close()];
    junction = op;
    let node = link.resolve(names);
    for (let count = 0; count < nots; count++) node = notNode(node);
    operands.push(node);
  }
  return draft.behavior ? asLogic(close(), { behavior: draft.behavior }) : close();
}

function groupLink(draft: Draft): Link {
  requireComplete(draft);
  return {
    text: `(${printBehavior(draft.behavior)}${draft.row})`,
    resolve: (names) => asLogic(resolveDraft(draft, names), { grouped: true }),
    requirePrintable: (names) => {
      if (draft.behavior) unprintable(`a group is ${draft.behavior}, which only a whole expression can be`);
      for (const { link } of draft.terms) link.requirePrintable(names);
    },
  };
}

class Builder extends Schema {
  readonly #draft: Draft;

  constructor(draft: Draft) {
    const text = printBehavior(draft.behavior) + draft.row;
    super({ kind: 'expression', text, options: {}, resolve: (names) => resolveDraft(draft, names) });
    this.#draft = draft;
  }

  static empty(): Builder {
    addRuleMethods(Builder.prototype, (chain, rule, name, args) => chain.#add(ruleLink(rule, name, args)));
    return new Builder({ terms: [], row: '', height: 0, nots: 0 });
  }

  override [TREE](): Node {
    requireComplete(this.#draft);
    return super[TREE]();
  }

  #add(link: Link, linkHeight = 0): Builder {
    const { terms, row, height, op = 'and', nots } = this.#draft;
    const wraps = terms.length > 1 && op !== terms.at(-1)?.op;
    return new Builder({
      ...this.#draft,
      terms: [...terms, { op, nots, link }],
      row: `${row && row + SIGNS[op]}${'~'.repeat(nots)}${link.text}`,
      height: Math.max(height + Number(wraps), nots + linkHeight),
      op: undefined,
      nots: 0,
    });
  }

  #join(next: Junction, args: readonly unknown[]): Builder {
    const { terms, op, nots } = this.#draft;
    requireNone(next, args);
    if (op || nots || !terms.length) throw new DefinitionError(`${next}() needs a rule right before it.`);
    return new Builder({ ...this.#draft, op: next });
  }

  and(...args: unknown[]): Builder {
    return this.#join('and', args);
  }

  or(...args: unknown[]): Builder {
    return this.#join('or', args);
  }

  xor(...args: unknown[]): Builder {
    return this.#join('xor', args);
  }

  not(...args: unknown[]): Builder {
    requireNone('not', args);
    return new Builder({ ...this.#draft, nots: this.#draft.nots + 1 });
  }

  group(given: unknown): Builder {
    const inner = typeof given === 'function' ? given(Builder.empty()) : given;
    if (inner instanceof Builder) return this.#add(groupLink(inner.#draft), inner.#draft.height + 1);
    throw new DefinitionError(
      `group() takes a chain with rules, or a function that returns one, not ${kindOf(inner)}.`,
    );
  }

  macro(name: string): Builder {
    return this.#add(macroLink(name));
  }

  rule(name: string, ...args: unknown[]): Builder {
    return this.#add(namedLink(name, args));
  }

  callback(callback: unknown, options?: ConstraintOptions): Builder {
    return this.#add(callbackLink(callback, options));
  }

  optimistic(): Builder {
    return new Builder({ ...this.#draft, behavior: 'optimistic' });
  }

  pessimistic(): Builder {
    return new Builder({ ...this.#draft, behavior: 'pessimistic' });
  }

  override toString(): string {
    const { terms, row, behavior } = this.#draft;
    const { settings } = setupOf();
    requireComplete(this.#draft);
    for (const { link } of terms) link.requirePrintable(settings);
    const text = printBehavior(behavior) + row;
    // Throw now if the text exceeds the limits, since it could not be used anywhere.
    parseExpression(text, settings.limits);
    return text;
  }
}

/** Returns a Proxy of the empty chain, so that its methods are not created until the first one is used. */
function emptyChain(): Chain {
  let empty: Builder | undefined;
  const chain = () => {
    empty ??= Builder.empty();
    return empty;
  };
  return new Proxy({} as Chain, {
    has: (_, key) => key in chain(),
    get: (_, key) => {
      const member = Reflect.get(chain(), key);
      return typeof member === 'function' ? member.bind(empty) : member;
    },
  });
}

/**
 * The empty chain, from which all others start.
 *
 * @example
 * const name = v.required().string().between(2, 255).or().null();
 * name.isValid('Ana'); // true
 * String(name); // 'required&string&between:2,255|null'
 */
export const v: Chain = /* @__PURE__ */ emptyChain();
