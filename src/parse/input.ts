import { isPlainObject } from '../core/values.js';
import { type FieldMeta, issueSpecOf } from '../issues/raw-issue.js';
import { type ParseResult, Result } from '../issues/result.js';
import { type Planner, rootScope } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { validatorOf } from '../runtime/execute.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import { failedResult, finishTest, handleOverflow } from '../runtime/finish.js';
import type { Mode, Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { coerceWith } from './coerce-with.js';
import { isForm, readForm } from './form.js';
import { type FormPlace, rootPlace } from './form-place.js';
import { type Pipeline, runPipeline } from './pipeline.js';
import { planCoercion } from './plan-coercion.js';

/** A pipeline whose input may be a form. */
interface InputPipeline extends Pipeline {
  /** Returns what the definition expects of a form. Most calls never need it. */
  readonly place: () => FormPlace;
}

/** The pipeline of a call's whole input. */
export interface RootPipeline extends InputPipeline {
  readonly meta: FieldMeta;
}

export function planRootPipeline(node: Node, planner: Planner): RootPipeline {
  // Plan validation first, because it adds the member's location to any `DefinitionError`.
  const { meta, step, resume } = planner.root(node);
  planner.lint(node, 'parse');
  const place = () => planner.memoize(rootPlace, node);
  return { coercion: planCoercion([node], rootScope(planner)), step, resume, meta: { ...meta, isInput: true }, place };
}

/** Runs a pipeline on the input of a call, which may be a form. */
export function parseInput(
  pipeline: InputPipeline,
  given: unknown,
  field: FieldContext,
  store: (value: unknown) => void,
): Validity {
  const { run } = field;
  const isPlainForm = (run.options?.form ?? run.settings.form) === true && isPlainObject(given);
  if (!isPlainForm && !isForm(given)) return runPipeline(pipeline, given, field, store);
  run.formIndexes = new Map();
  const { data, failures } = readForm(given, run.settings.limits, run.formIndexes, pipeline.place());
  for (const { path, failure } of failures) rootField(run).fail({ ...issueSpecOf(failure), subpath: path }, undefined);
  return !failures.length && runPipeline(pipeline, data, field, store);
}

/** A result that has a value. As a class of its own it has room for that, which would otherwise be allocated apart. */
class ValidResult extends Result {
  declare readonly value: unknown;

  constructor(value: unknown) {
    super([]);
    this.value = value;
  }
}

function parseResult<T>(valid: boolean, run: Run): ParseResult<T> {
  return (valid ? new ValidResult(run.root) : failedResult(run)) as ParseResult<T>;
}

/** Parses a plain object for a class in a sync call. Nothing can then be deferred at the root, or be waited for. */
export function parseObject<T>({ coercion, step, meta }: RootPipeline, run: Run): ParseResult<T> {
  let valid: boolean;
  try {
    const value = coerceWith(coercion, run.root, run);
    run.root = value;
    valid = validatorOf(step, run)(value, rootField(run, meta), false) === true && !run.limitIssue;
  } catch (error) {
    valid = handleOverflow(error, run);
  }
  return parseResult(valid, run);
}

/** Parses the input of a call. The coerced value replaces the input as the run's root. */
export function parseCall<T>(pipeline: RootPipeline, run: Run): MaybePromise<ParseResult<T>> {
  const field = rootField(run, pipeline.meta);
  const store = (value: unknown) => {
    run.root = value;
    field.container = value;
  };
  const valid = finishTest(run, () => parseInput(pipeline, run.root, field, store));
  return typeof valid === 'boolean' ? parseResult(valid, run) : valid.then((ok) => parseResult<T>(ok, run));
}

/** Coerces input according to a constraint, and validates the coerced value. */
export function parseNode<T>(
  node: Node,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<ParseResult<T>> {
  const call = new Call(input, options, mode);
  return parseCall(call.planner.memoize(planRootPipeline, node), call);
}
