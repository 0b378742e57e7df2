import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { fillSlot } from '../core/slot.js';
import { planRule } from '../plan/rule.js';
import { planned } from '../plan/scope.js';
import { ruleNode } from '../rules/define-rule.js';
import { resolveMacro, resolveRule } from '../rules/names.js';
import { argumentFor } from '../syntax/arguments.js';
import { parseExpression, type Syntax } from '../syntax/expression.js';
import type { Catalogue, LogicNode, Names, Node, RuleNode } from '../tree/nodes.js';
import { paramAt } from '../tree/params.js';
import { paramsOf } from '../tree/rule.js';
import { expressionLanguage } from './expression.js';
import { logicNode, notNode } from './logic.js';
import { referenceSource } from './references.js';

/** Lets a rule's arguments hold `${…}` references, which only expressions and chains can write. */
export function withPathReferences(node: RuleNode, catalogue: Catalogue | undefined): RuleNode {
  return planned<RuleNode>({ ...node, catalogue }, (self, scope) => planRule(self, scope, false, referenceSource));
}

/** Returns a node as a logic node with a behavior or parentheses, wrapping it if necessary. */
export function asLogic(node: Node, fields: Pick<LogicNode, 'behavior' | 'grouped'>): LogicNode {
  const isOpen = node.kind === 'logic' && node.inline && !node.grouped && (!node.behavior || !fields.behavior);
  return isOpen ? { ...node, ...fields } : logicNode({ op: 'and', operands: [node], inline: true, ...fields });
}

/** Looks up the names in one expression, with the macros that it uses. */
class Resolver {
  private readonly macros: string[] = [];
  /** Macros that use others can double at each level, so what they expand to counts against the length too. */
  private remainingLength: number;

  constructor(
    private readonly names: Names,
    private readonly catalogue: Catalogue | undefined,
  ) {
    this.remainingLength = names.limits.expressionLength;
  }

  expression(source: string, depth: number): Node {
    const { behavior, syntax } = parseExpression(source, this.names.limits, depth);
    const node = this.node(syntax, source, depth);
    return behavior ? asLogic(node, { behavior }) : node;
  }

  private node(syntax: Syntax, source: string, depth: number): Node {
    const inner = (operand: Syntax) => this.node(operand, source, depth + 1);
    switch (syntax.kind) {
      case 'rule':
        return withErrorLocation({ source, column: syntax.column }, () => {
          const rule = resolveRule(syntax.name, this.names, this.catalogue);
          const args = syntax.args.map((arg, index) => argumentFor(arg, paramAt(paramsOf(rule), index)));
          return withPathReferences(ruleNode(rule, args, {}, syntax.name), this.catalogue);
        });
      case 'macro':
        return withErrorLocation({ source, column: syntax.column }, () => this.macro(syntax.name, depth));
      case 'not':
        return notNode(inner(syntax.operand));
      case 'group':
        return asLogic(inner(syntax.operand), { grouped: true });
      default:
        return logicNode({ op: syntax.kind, operands: syntax.operands.map(inner), inline: true });
    }
  }

  private macro(name: string, depth: number): Node {
    const text = resolveMacro(name, this.names, this.catalogue?.macros);
    if (this.macros.includes(name)) {
      throw new DefinitionError(`These macros use each other in a circle: ${[...this.macros, name].join(' -> ')}.`);
    }
    this.remainingLength -= text.length;
    if (this.remainingLength < 0)
      throw new DefinitionError('The macros expand to more than the limit on the length of an expression.');
    this.macros.push(name);
    const node = asLogic(this.expression(text, depth + 1), { grouped: true });
    this.macros.pop();
    return node;
  }
}

/** From now on, expressions can be read. Whatever gives them names to use calls this, as they are useless before. */
export function useExpressionLanguage(): void {
  fillSlot(expressionLanguage, {
    checkSyntax: parseExpression,
    resolve: (text, names, catalogue) => new Resolver(names, catalogue).expression(text, 0),
    resolveName: (name, args, names, catalogue) =>
      withPathReferences(ruleNode(resolveRule(name, names, catalogue), args, {}, name), catalogue),
  });
}
