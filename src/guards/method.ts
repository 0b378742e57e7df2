import { isAsyncFunction } from '../constraints/callback.js';
import { type ConstraintLike, toNode } from '../constraints/operand.js';
import { DefinitionError, locating } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { isThenable } from '../core/values.js';
import { decoratorTarget } from '../metadata/decorator-target.js';
import { valueOrThrow } from '../model/calls.js';
import { type Build, jobOf } from '../parse/job.js';
import { plannerAfterBuilding } from '../parse/noted.js';
import type { Planner } from '../plan/planner.js';
import { every, execute } from '../runtime/execute.js';
import { finishReport, REPORT, REPORT_ASYNC } from '../runtime/finish.js';
import { type Mode, Run } from '../runtime/run.js';
import { after, type MaybePromise } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { assignedBuild } from './assigned.js';
import { modelOf } from './member-plan.js';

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

/** Converts values in place and validates them, or throws. They come back in their array, since one may be a promise. */
type Gate = (self: unknown, values: unknown[], mode: Mode) => MaybePromise<unknown[]>;

/** Makes the gate for the arguments of a method, which have positions, or for its result, which has none. */
function gate(nodes: readonly Node[], name: string, kind: 'arguments' | 'result'): Gate {
  const builds = new WeakMap<Planner, (Build | undefined)[]>();
  const keyAt = (index: number) => (kind === 'result' ? name : index);
  const labelAt = (index: number) => `${kind === 'result' ? 'The result' : `Argument ${index + 1}`} of ${name}()`;
  return (self, values, mode) => {
    const run = new Run(self, undefined, mode);
    const subject = self ? modelOf(self)?.name : undefined;
    const plan = (node: Node) => {
      run.planner.root(node);
      return assignedBuild([node], run.planner.rootScope());
    };
    const where = subject ? `${subject}.${name}` : name;
    const planned = memoize(builds, run.planner, () => locating({ where }, () => nodes.map(plan)));
    // As an item of `values`, each has the instance for its owner, and so a `ref` reaches the instance's members.
    const parent = kind === 'result' ? run.start() : run.start().at(name, self, {});
    const validated = finishReport(run, () => {
      planned.forEach((build, index) => {
        if (!build || values[index] === undefined) return;
        const store = (value: unknown) => {
          values[index] = value;
        };
        store(build(values[index], jobOf(run)));
        jobOf(run).file(values, keyAt(index), store);
      });
      const planner = plannerAfterBuilding(run);
      return every(run, nodes.length, (index) => {
        const { step, meta } = planner.root(nodes[index] as Node);
        const field = parent.at(keyAt(index), values, { item: true, label: meta.label ?? labelAt(index) });
        return execute(step, values[index], field);
      });
    });
    return after(validated, (result) => valueOrThrow(result, values, subject));
  };
}

/** Makes a decorator that puts what `wrap` makes in the place of a method. */
function methodGuard(
  decorator: string,
  constraints: readonly ConstraintLike[],
  wrap: (method: Method, nodes: readonly Node[], name: string) => Method,
): MethodGuard {
  return ((...args: unknown[]) => {
    const meta = decoratorTarget(args);
    const { method, member } = meta;
    if (!method || !member) throw new DefinitionError(`@${decorator}() goes on a method.`, meta);
    const nodes = locating(meta, () => constraints.map(toNode));
    const call = wrap(method, nodes, String(member.key));
    // A Proxy keeps the name, the length and the `async` tag, which other decorators go by.
    const guarded = new Proxy(method, { apply: (_, self, given) => call.apply(self, given) });
    for (const key of Reflect.getOwnMetadataKeys(method)) {
      Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, method), guarded);
    }
    if (meta.standard) return guarded;
    (args[2] as PropertyDescriptor).value = guarded;
    return undefined;
  }) as MethodGuard;
}

/**
 * Converts and validates the arguments of a method, a constraint for each; `[]` leaves one out. The method is not called if
 * any is refused. An `async` method rejects where another throws, and may have async constraints.
 *
 * @example
 * @Args('integer&min:1', [Optional(), 'string'])
 * deposit(cents: number, note?: string) {}
 */
export function Args(...constraints: ConstraintLike[]): MethodGuard {
  return methodGuard('Args', constraints, (method, nodes, name) => {
    const pass = gate(nodes, name, 'arguments');
    if (isAsyncFunction(method)) {
      return async function (...args) {
        return after(pass(this, args, REPORT_ASYNC), (values) => method.apply(this, values));
      };
    }
    return function (...args) {
      return method.apply(this, pass(this, args, REPORT) as unknown[]);
    };
  });
}

/** Converts and validates what a method returns. A promise is validated when it resolves, by async constraints too. */
export function Returns(constraint: ConstraintLike): MethodGuard {
  return methodGuard('Returns', [constraint], (method, nodes, name) => {
    const pass = gate(nodes, name, 'result');
    return function (...args) {
      const validated = (value: unknown, mode: Mode) => after(pass(this, [value], mode), ([kept]) => kept);
      const result = method.apply(this, args);
      return isThenable(result) ? result.then((value) => validated(value, REPORT_ASYNC)) : validated(result, REPORT);
    };
  });
}
