import { refusalFailure } from '../build/conversion.js';
import { type Build, jobOf } from '../build/job.js';
import { plannerAfterBuilding } from '../build/noted.js';
import { planBuild } from '../build/plan-build.js';
import { isForm, readForm, sparseKeys } from '../convert/form.js';
import { cached } from '../core/cached.js';
import type { Node } from '../core/tree.js';
import { resultOf } from '../engine/conclude.js';
import { judge } from '../engine/judge.js';
import type { Planner, RootPlan } from '../engine/planner.js';
import { type Mode, Run } from '../engine/run.js';
import type { CallOptions } from '../engine/settings.js';
import { after, type Eventual, type Verdict } from '../engine/steps.js';
import type { ParseResult, Result } from '../report/result.js';

/** How input is built and judged under one constraint. */
interface Parser {
  readonly planner: Planner;
  readonly plan: RootPlan;
  readonly build: Build | undefined;
}

/** The parsers of a constraint: the last one used, which spares most calls a second look-up, and all by planner. */
interface Parsers {
  last: Parser | undefined;
  readonly all: WeakMap<Planner, Parser>;
}

const parsers = /* @__PURE__ */ new WeakMap<Node, Parsers>();

const noParsers = (): Parsers => ({ last: undefined, all: new WeakMap() });

function parserOf(node: Node, planner: Planner): Parser {
  const known = parsers.get(node) ?? cached(parsers, node, noParsers);
  if (known.last?.planner !== planner) known.last = known.all.get(planner) ?? newParser(node, planner, known);
  return known.last;
}

function newParser(node: Node, planner: Planner, { all }: Parsers): Parser {
  // Planning names the member in any mistake, so it goes first.
  const parser = { planner, plan: planner.root(node), build: planBuild([node], planner.rootScope()) };
  all.set(planner, parser);
  return parser;
}

/** Reads input that may be a form. `undefined` is returned, and the faults reported, if its keys make no tree. */
export function readInput(input: unknown, run: Run): { data: unknown } | undefined {
  if (!isForm(input)) return { data: input };
  jobOf(run).formKeys = sparseKeys;
  const { data, refusals } = readForm(input, run.settings.limits);
  for (const { path, refusal } of refusals) run.start().fail({ ...refusalFailure(refusal), tail: path }, undefined);
  return refusals.length ? undefined : { data };
}

function buildAndJudge(node: Node, run: Run): Verdict {
  const { build, plan } = parserOf(node, run.planner);
  const read = readInput(run.root, run);
  if (!read) return false;
  const job = jobOf(run);
  run.root = read.data !== undefined && build ? build(read.data, job) : read.data;
  if (job.note) job.file(run.root, undefined, rootStore(run));
  const { step, site } = job.notes ? plannerAfterBuilding(run).root(node) : plan;
  return judge(step, run.root, run.start(site));
}

const rootStore = (run: Run) => (value: unknown) => {
  run.root = value;
};

function withValue<T>(result: Result, run: Run): ParseResult<T> {
  if (result.valid) (result as { value?: unknown }).value = run.root;
  return result as ParseResult<T>;
}

/** Converts input as a constraint asks, and judges what comes of it. */
export function convertAndJudge<T>(
  node: Node,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): Eventual<ParseResult<T>> {
  const run = new Run(input, options, mode);
  const result = resultOf(run, () => buildAndJudge(node, run));
  return mode.async ? after(result, (kept) => withValue(kept, run)) : withValue(result as Result, run);
}
