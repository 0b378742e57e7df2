import type { Limits } from '../core/limits.js';
import type { Clause, Comparator, Term, WrittenCondition } from '../tree/nodes.js';
import { Scanner } from './scanner.js';

const SPACE = /\s*/y;
const WORD = /[\p{L}_$#][\p{L}\p{N}_$#.-]*/uy;
const NUMBER = /-?\d[\w.+-]*/y;
const COMPARATOR = /[=!]=|[<>]=?/y;

/** Whether a string is meant as a condition. `if:…` is the `if` rule, so it is an expression instead. */
export const isCondition = (text: string): boolean => /^(if|unless)(\(|\s+[^\s:])/i.test(text.trimStart());

class ConditionParser extends Scanner {
  /** Consumes a keyword or a bracket, ignoring case, if it comes next. */
  accept(token: string): boolean {
    this.take(SPACE);
    const start = this.position;
    if ((this.take(WORD) ?? this.take(/[()]/y))?.toUpperCase() === token) return true;
    this.position = start;
    return false;
  }

  junction(op: 'and' | 'or', depth: number): Clause {
    const clauses: Clause[] = [];
    do clauses.push(op === 'or' ? this.junction('and', depth) : this.unary(depth));
    while (this.accept(op.toUpperCase()));
    return clauses.length > 1 ? { op, clauses } : (clauses[0] as Clause);
  }

  private unary(depth: number): Clause {
    this.checkNesting(depth);
    if (this.accept('NOT')) return { op: 'not', clause: this.unary(depth + 1) };
    if (!this.accept('(')) return this.comparison();
    const clause = this.junction('or', depth + 1);
    return this.accept(')') ? clause : this.expected('AND, OR or ")"');
  }

  private comparison(): Clause {
    const start = this.position;
    const left = this.term();
    const negated = this.accept('NOT');
    if (this.accept('IN')) {
      const right = this.term();
      if ('literal' in right && !Array.isArray(right.literal)) this.fail('IN needs a JSON array or a name.', start);
      const clause: Clause = { op: 'in', left, right };
      return negated ? { op: 'not', clause } : clause;
    }
    if (negated) this.expected('IN');
    const op = this.take(COMPARATOR) as Comparator | undefined;
    if (op) return { op, left, right: this.term() };
    return 'name' in left ? { op: 'set', left } : this.fail('A value alone is not a condition.', start);
  }

  private term(): Term {
    this.take(SPACE);
    const { position: start, next } = this;
    const json = next === '"' ? this.quoted() : next === '[' ? this.bracketed() : this.take(NUMBER);
    if (json) return { literal: this.json(json, start) };
    const name = this.take(WORD) ?? '';
    if (/^(true|false|null)$/i.test(name)) return { literal: JSON.parse(name.toLowerCase()) };
    if (!/^(and|or|not|in|\$*)$|\.\.|\.$/i.test(name)) return { name, column: start + 1 };
    this.position = start;
    return this.expected('a name, a number or a string in double quotes');
  }
}

/** Parses `IF …` or `UNLESS …`. */
export function parseCondition(text: string, limits: Limits): WrittenCondition {
  const parser = new ConditionParser(text, limits);
  const unless = parser.accept('UNLESS');
  if (!unless && !parser.accept('IF')) parser.fail('A condition starts with IF or UNLESS.');
  const clause = parser.junction('or', 0);
  if (parser.next) parser.expected('AND, OR or a comparison');
  return { text, clause: unless ? { op: 'not', clause } : clause };
}
