import { type Build, jobOf } from '../build/job.js';
import { plannerAfterBuilding } from '../build/noted.js';
import { planBuild, refusalFailure } from '../build/plan-build.js';
import { isForm, readForm, sparseKeys } from '../convert/form.js';
import { cached } from '../core/cached.js';
import type { Node } from '../core/tree.js';
import { resultOf } from '../engine/conclude.js';
import { judge } from '../engine/judge.js';
import type { Planner } from '../engine/planner.js';
import { type Mode, Run } from '../engine/run.js';
import type { CallOptions } from '../engine/settings.js';
import { after, type Eventual } from '../engine/steps.js';
import type { ParseResult } from '../report/result.js';

const rootBuilds = /* @__PURE__ */ new WeakMap<Planner, WeakMap<Node, Build>>();

const asItIs: Build = (value) => value;

function rootBuild(node: Node, planner: Planner): Build {
  const known = cached(rootBuilds, planner, () => new WeakMap());
  return cached(known, node, () => {
    // Planning names the member in any mistake, so it goes first.
    planner.root(node);
    return planBuild([node], planner.rootScope()) ?? asItIs;
  });
}

/** Reads input that may be a form. `undefined` is returned, and the faults reported, if its keys make no tree. */
export function readInput(input: unknown, run: Run): { data: unknown } | undefined {
  if (!isForm(input)) return { data: input };
  jobOf(run).formKeys = sparseKeys;
  const { data, refusals } = readForm(input, run.settings.limits);
  for (const { path, refusal } of refusals) run.start().fail({ ...refusalFailure(refusal), tail: path }, undefined);
  return refusals.length ? undefined : { data };
}

/** Converts input as a constraint asks, and judges what comes of it. */
export function convertAndJudge<T>(
  node: Node,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): Eventual<ParseResult<T>> {
  const run = new Run(input, options, mode);
  const store = (value: unknown) => {
    run.root = value;
  };
  const judged = resultOf(run, () => {
    const build = rootBuild(node, run.planner);
    const read = readInput(input, run);
    if (!read) return false;
    const job = jobOf(run);
    store(read.data === undefined ? undefined : build(read.data, job));
    job.file(run.root, undefined, store);
    const { step, site } = plannerAfterBuilding(run).root(node);
    return judge(step, run.root, run.start(site));
  });
  return after(judged, (result) => {
    if (result.valid) (result as { value?: unknown }).value = run.root;
    return result as ParseResult<T>;
  });
}
