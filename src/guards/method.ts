import { type ConstraintLike, toNode } from '../constraints/operand.js';
import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { shared } from '../core/shared.js';
import { isThenable } from '../core/values.js';
import { decoratorTarget } from '../metadata/decorator-target.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { copyMetadata } from '../metadata/reflect.js';
import { type CoerceFn, callCoercion } from '../parse/coercion.js';
import { coerceWith } from '../parse/compiler.js';
import { keepIdentity } from '../parse/identity.js';
import { type Pipeline, runPipeline } from '../parse/pipeline.js';
import { planAssignment } from '../parse/plan-coercion.js';
import { type Planner, rootScope } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { Deferred } from '../runtime/deferred.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import { finishReport, valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC } from '../runtime/run.js';
import { after, all, type MaybePromise, memberStep } from '../runtime/steps.js';
import { isAsyncFunction } from '../runtime/user-functions.js';
import type { Node } from '../tree/nodes.js';
import { ownerClass } from './member-plan.js';

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** A decorator for a method, under both decorator standards. */
export interface MethodGuard {
  <Fn extends (...args: never[]) => unknown>(target: Fn, context: { readonly kind: 'method' }): Fn;
  <Fn extends (...args: never[]) => unknown>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<Fn>,
  ): void;
}

/** Coerces values and validates them, or throws. It returns an array, since a value may be a promise. */
type ParseValues = (self: unknown, values: unknown[], mode: Mode) => MaybePromise<unknown[]>;

/** The constraint on an argument or on the result, with its key in paths and its label. */
interface Parameter {
  readonly node: Node;
  readonly key: string | number;
  readonly label: string;
}

/** Plans the values of a call of a method as one pipeline, so that all are coerced before any is validated. */
function planParameters(parameters: readonly Parameter[], planner: Planner): Pipeline {
  const steps = parameters.map(({ node, key, label }, index) => {
    const { step, resume, meta } = planner.root(node);
    // As an item of the array, each value is owned by the instance, so a `ref` can read the instance's members.
    return memberStep(
      key,
      { step, resume, meta: { item: true, label: meta.label ?? label } },
      (values) => values[index],
    );
  });
  const coercions = parameters.map(({ node }) => planAssignment([node], rootScope(planner)));
  const coerce: CoerceFn = (input, run) => {
    const values = input as unknown[];
    for (const [index, coercion] of coercions.entries()) {
      if (!coercion || values[index] === undefined) continue;
      const store = (value: unknown) => {
        values[index] = value;
      };
      const result = coerceWith(coercion, values[index], run);
      if (result instanceof Deferred) run.defer(values, parameters[index]?.key, result, store);
      store(result instanceof Deferred ? result.value : result);
    }
    return values;
  };
  return { coercion: callCoercion(coerce), step: all(steps), resume: undefined };
}

/** `fieldOf` returns the field that the paths of the parameters start from. */
function valuesParser(
  name: string,
  parameters: readonly Parameter[],
  fieldOf: (root: FieldContext) => FieldContext,
): ParseValues {
  return (self, values, mode) => {
    if (shared.allUnguarded) return values;
    const given = [...values];
    const call = new Call(self, undefined, mode);
    const subject = self ? ownerClass(self)?.name : undefined;
    const where = subject ? `${subject}.${name}` : name;
    const pipeline = withErrorLocation({ where }, () => call.planner.memoize(planParameters, parameters));
    return after(
      finishReport(call, () => runPipeline(pipeline, values, fieldOf(rootField(call)), () => {})),
      (result) => valueOrThrow(result, values, subject).map((value, index) => keepIdentity(given[index], value, call)),
    );
  };
}

/** Creates a decorator that replaces a method with the result of `wrap`. */
function methodGuard(
  decorator: string,
  constraints: readonly ConstraintLike[],
  wrap: (method: Method, nodes: readonly Node[], name: string) => Method,
): MethodGuard {
  return ((...args: unknown[]) => {
    const decorated = decoratorTarget(args);
    const { method, member } = decorated;
    if (!method || !member) throw new DefinitionError(`@${decorator}() goes on a method.`, decorated);
    const nodes = withErrorLocation(decorated, () => constraints.map(toNode));
    const call = wrap(method, nodes, String(member.key));
    // A Proxy keeps the name, the length and the `async` tag, which other decorators rely on.
    const guarded = new Proxy(method, { apply: (_, self, given) => call.apply(self, given) });
    copyMetadata(method, guarded);
    if (decorated.standard) return guarded;
    (args[2] as PropertyDescriptor).value = guarded;
    return undefined;
  }) as MethodGuard;
}

/**
 * Coerces and validates the arguments of a method, with one constraint for each. `[]` skips an argument. The method is
 * not called if any is invalid. An `async` method rejects instead of throwing, and may have async constraints.
 *
 * @example
 * @Args('integer&min:1', [Optional(), 'string'])
 * deposit(cents: number, note?: string) {}
 */
export function Args(...constraints: ConstraintLike[]): MethodGuard {
  requireParentheses('Args', constraints);
  return methodGuard('Args', constraints, (method, nodes, name) => {
    const parameters = nodes.map((node, key) => ({ node, key, label: `Argument ${key + 1} of ${name}()` }));
    const parse = valuesParser(name, parameters, (root) => root.at(name, root.container, {}));
    if (isAsyncFunction(method)) {
      return async function (...args) {
        return after(parse(this, args, REPORT_ASYNC), (values) => method.apply(this, values));
      };
    }
    return function (...args) {
      return method.apply(this, parse(this, args, REPORT) as unknown[]);
    };
  });
}

/**
 * Coerces and validates what a method returns. A promise is validated when it resolves, and may have async constraints.
 */
export function Returns(constraint: ConstraintLike): MethodGuard;
export function Returns(...given: [ConstraintLike]): MethodGuard {
  requireParentheses('Returns', given);
  return methodGuard('Returns', [given[0]], (method, nodes, name) => {
    const parameters = nodes.map((node) => ({ node, key: name, label: `The result of ${name}()` }));
    const parse = valuesParser(name, parameters, (root) => root);
    return function (...args) {
      const validated = (value: unknown, mode: Mode) => after(parse(this, [value], mode), ([parsed]) => parsed);
      const result = method.apply(this, args);
      return isThenable(result) ? result.then((value) => validated(value, REPORT_ASYNC)) : validated(result, REPORT);
    };
  });
}
