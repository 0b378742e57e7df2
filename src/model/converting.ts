import { memoize } from '../core/memoize.js';
import type { ParseResult, Result } from '../issues/result.js';
import { issueSpecOf } from '../parse/conversion.js';
import { isForm, readForm, sparseKeys } from '../parse/form.js';
import { type Build, jobOf } from '../parse/job.js';
import { plannerAfterBuilding } from '../parse/noted.js';
import { planBuild } from '../parse/plan-build.js';
import type { Planner, RootPlan } from '../plan/planner.js';
import { execute } from '../runtime/execute.js';
import { finishReport } from '../runtime/finish.js';
import { type Mode, Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';

/** How input is built and validated under one constraint. */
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
  const known = parsers.get(node) ?? memoize(parsers, node, noParsers);
  if (known.last?.planner !== planner) known.last = known.all.get(planner) ?? newParser(node, planner, known);
  return known.last;
}

function newParser(node: Node, planner: Planner, { all }: Parsers): Parser {
  // Planning names the member in any mistake, so it goes first.
  const parser = { planner, plan: planner.root(node), build: planBuild([node], planner.rootScope()) };
  all.set(planner, parser);
  return parser;
}

/** Reads input that may be a form. `undefined` is returned, and the issues reported, if its keys make no tree. */
export function readInput(input: unknown, run: Run): { data: unknown } | undefined {
  if (!isForm(input)) return { data: input };
  jobOf(run).formKeys = sparseKeys;
  const { data, failures } = readForm(input, run.settings.limits);
  for (const { path, failure } of failures) run.start().fail({ ...issueSpecOf(failure), subpath: path }, undefined);
  return failures.length ? undefined : { data };
}

function buildAndJudge(node: Node, run: Run): Validity {
  const { build, plan } = parserOf(node, run.planner);
  const read = readInput(run.root, run);
  if (!read) return false;
  const job = jobOf(run);
  run.root = read.data !== undefined && build ? build(read.data, job) : read.data;
  if (job.note) job.file(run.root, undefined, rootStore(run));
  const { step, meta } = job.notes ? plannerAfterBuilding(run).root(node) : plan;
  return execute(step, run.root, run.start(meta));
}

const rootStore = (run: Run) => (value: unknown) => {
  run.root = value;
};

function withValue<T>(result: Result, run: Run): ParseResult<T> {
  if (result.valid) (result as { value?: unknown }).value = run.root;
  return result as ParseResult<T>;
}

/** Converts input as a constraint asks, and validates what comes of it. */
export function parseNode<T>(
  node: Node,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<ParseResult<T>> {
  const run = new Run(input, options, mode);
  const result = finishReport(run, () => buildAndJudge(node, run));
  return mode.async ? after(result, (kept) => withValue(kept, run)) : withValue(result as Result, run);
}
