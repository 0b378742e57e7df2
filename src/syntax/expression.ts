import type { Limits } from '../core/limits.js';
import type { Behavior } from '../tree/nodes.js';
import { type Argument, readArgument } from './arguments.js';
import { Scanner } from './scanner.js';

/** The syntax tree of an expression, before its names are resolved. */
export type Syntax =
  | { readonly kind: 'rule'; readonly name: string; readonly args: readonly Argument[]; readonly column: number }
  | { readonly kind: 'macro'; readonly name: string; readonly column: number }
  | { readonly kind: 'not'; readonly operand: Syntax }
  | { readonly kind: 'group'; readonly operand: Syntax }
  | { readonly kind: 'and' | 'or' | 'xor'; readonly operands: Syntax[] };

/** A comment that runs to the end of its line. */
interface LineComment {
  readonly start: number;
  readonly marker: string;
  readonly body: string;
}

interface Expression {
  readonly comments: readonly LineComment[];
  readonly behavior: Behavior | undefined;
  readonly syntax: Syntax;
}

const OPERATORS: Readonly<Record<string, 'and' | 'or' | 'xor'>> = { '&': 'and', '|': 'or', '^': 'xor' };
const BEHAVIORS: Readonly<Record<string, Behavior>> = { '?': 'optimistic', '!': 'pessimistic' };

/** A parsed subexpression and the height of its tree. */
type Parsed = [syntax: Syntax, height: number];

class ExpressionParser extends Scanner {
  readonly comments: LineComment[] = [];

  /** Skips white space and comments, and returns the character after them. */
  peek(): string {
    while (this.take(/\s+/y) || this.lineComment() || this.blockComment());
    return this.next;
  }

  private lineComment(): boolean {
    const start = this.position;
    const marker = this.take(/#|\/\//y);
    if (marker) this.comments.push({ start, marker, body: this.take(/.*/y) as string });
    return marker !== undefined;
  }

  private blockComment(): boolean {
    if (!this.text.startsWith('/*', this.position)) return false;
    const end = this.text.indexOf('*/', this.position + 2);
    if (end < 0) this.fail('This comment is never closed.');
    this.position = end + 2;
    return true;
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  /** Operators have no precedence, so each change of operator groups everything before it into one operand. */
  sequence(depth: number): Parsed {
    let [left, height] = this.operand(depth);
    let open: Syntax[] | undefined;
    for (let kind = OPERATORS[this.peek()]; kind; kind = OPERATORS[this.peek()]) {
      if (!open || left.kind !== kind) {
        if (open) this.checkNesting(depth + ++height);
        open = [left];
        left = { kind, operands: open };
      }
      this.position++;
      const [right, rightHeight] = this.operand(depth);
      open.push(right);
      height = Math.max(height, rightHeight);
    }
    return [left, height];
  }

  private operand(depth: number): Parsed {
    this.checkNesting(depth);
    if (this.accept('~')) {
      const [operand, height] = this.operand(depth + 1);
      return [{ kind: 'not', operand }, height + 1];
    }
    if (this.accept('(')) {
      const [operand, height] = this.sequence(depth + 1);
      return this.accept(')') ? [{ kind: 'group', operand }, height + 1] : this.expected('"&", "|", "^" or ")"');
    }
    if (this.accept('[')) {
      const macro = this.name('a macro name');
      return this.accept(']') ? [{ kind: 'macro', ...macro }, 0] : this.expected('"]"');
    }
    const rule = this.name('a rule name');
    const args: Argument[] = [];
    while (this.accept(args.length ? ',' : ':')) {
      this.peek();
      args.push(readArgument(this));
    }
    return [{ kind: 'rule', ...rule, args }, 0];
  }

  private name(what: string): { name: string; column: number } {
    this.peek();
    const start = this.position;
    const name = this.take(/[A-Za-z][\w.-]*/y) ?? this.expected(what);
    if (!/.[A-Za-z\d]$/.test(name)) {
      this.fail('A name has two or more characters, and ends with a letter or digit.', start);
    }
    return { name, column: start + 1 };
  }
}

/** Parses an mVEL expression. `depth` is the nesting depth that it starts at, such as inside a macro. */
export function parseExpression(text: string, limits: Limits, depth = 0): Expression {
  const parser = new ExpressionParser(text, limits);
  const behavior = BEHAVIORS[parser.peek()];
  if (behavior) parser.position++;
  const [syntax] = parser.sequence(depth);
  if (parser.peek()) parser.expected('"&", "|" or "^"');
  return { behavior, syntax, comments: parser.comments };
}
