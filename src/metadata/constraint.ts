import { DefinitionError, withErrorLocation } from '../core/errors.js';
import type { Node } from '../tree/nodes.js';
import { decoratorTarget, nodesAt } from './decorator-target.js';
import type { Constraint } from './decorator-types.js';
import { WATCH, type Watched } from './guard-state.js';

/** Constraints, schemas and chains store a function that returns their tree under this key. */
export const TREE: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.tree');

/** The tree of a constraint, schema or chain. */
export function treeOf(value: unknown): Node | undefined {
  return (value as { [TREE]?: () => Node } | null | undefined)?.[TREE]?.();
}

function decorator<Fit, Output>(tree: () => Node): Constraint<Fit, Output> {
  const decorate = (...args: unknown[]): void => {
    const decorated = decoratorTarget(args);
    if (decorated.method?.length) {
      throw new DefinitionError(
        'A method with parameters has no single value to validate. Use @Args and @Returns.',
        decorated,
      );
    }
    const node = withErrorLocation(decorated, tree);
    // Decorators apply bottom-up; prepend to keep the written order.
    nodesAt(decorated).unshift(node);
    if (!decorated.standard && decorated.member) (args[0] as Watched)[WATCH]?.(...args);
  };
  return Object.assign(decorate, { [TREE]: tree }) as unknown as Constraint<Fit, Output>;
}

/** Wraps a node as a value that is also a decorator. */
export function constraint<Fit = unknown, Output = Fit>(node: Node): Constraint<Fit, Output> {
  Object.freeze(node);
  return decorator(() => node);
}

/**
 * Like `constraint`, for a node that is parsed from text. A syntax error is not thrown until the constraint is applied
 * or used, so that the error can name the member.
 */
export function parsedConstraint<Fit = unknown, Output = Fit>(make: () => Node): Constraint<Fit, Output> {
  try {
    return constraint(make());
  } catch (error) {
    if (!(error instanceof DefinitionError && error.column)) throw error;
    return decorator(() => {
      throw error;
    });
  }
}
