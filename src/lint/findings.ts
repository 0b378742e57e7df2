import { suggest } from '../core/suggest.js';
import type { Class } from '../core/values.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { MemoizingPlanner } from '../plan/planner.js';
import type { Planner } from '../plan/scope.js';
import type { Node } from '../tree/nodes.js';
import type { Finding, Report } from './finding.js';
import type { LintTask } from './site.js';
import { TypeWalk } from './untyped.js';
import { Walk } from './walk.js';

/** A model class, or the constraint on a root value. */
export type Subject = Class | Node;

/** How a definition is linted. */
export interface LintMode extends Pick<LintTask, 'parses' | 'probes'> {
  /** Which constraints count for the types of input: those of the call's groups, or those of every group. */
  readonly typesBy: 'call' | 'every group';
  /** Also check that the definition has the call's groups. */
  readonly checksGroups: boolean;
  /** Runs one part of the work. It may catch what a definition throws that the call itself never reaches. */
  readonly attempt: (work: () => void) => void;
}

class EveryGroup extends MemoizingPlanner {
  override isActive(): boolean {
    return true;
  }
}

const groupsOf = ({ options, settings }: Planner): string[] => [options.groups ?? settings.groups ?? []].flat();

/** One run of the linter over a definition and the models that it nests. */
export class Linter {
  /** The findings of each model that was visited, and of the root constraint. */
  readonly found = new Map<Subject, Map<string, Finding>>();
  private readonly groups = new Set<string>();
  private readonly task: LintTask;

  constructor(
    private readonly subject: Subject,
    planner: Planner,
    private readonly mode: LintMode,
  ) {
    const { settings } = planner;
    const [everyGroup, noGroup] = [new EveryGroup(settings, {}), new MemoizingPlanner(settings, { groups: [] })];
    this.task = { planner, everyGroup, noGroup, parses: mode.parses, probes: mode.probes };
    this.found.set(subject, new Map());
    // A Map also iterates over the entries that are added meanwhile.
    for (const each of this.found.keys()) this.checkDefinition(each);
    if (mode.parses) mode.attempt(() => this.checkTypes());
    if (mode.checksGroups) this.checkGroups();
  }

  private reporter(subject: Subject, where: string): Report {
    return (code, message) => void this.found.get(subject)?.set(`${where} ${message}`, { code, where, message });
  }

  /** Constraints of different groups need not fit together, so each group gets a walk of its own. */
  private checkDefinition(subject: Subject): void {
    const { planner: ofCall, noGroup } = this.task;
    const named = new Set<string>();
    const walkUnder = (planner: Planner) => {
      const walk = new Walk(this.task, planner, (where) => this.reporter(subject, where));
      const metadata = metadataOf(subject, (node) => planner.isActive(node));
      this.mode.attempt(() => {
        if (metadata) walk.model(metadata);
        else if (typeof subject !== 'function') walk.root(subject);
      });
      for (const group of walk.groups) named.add(group);
      for (const { model } of walk.models) if (!this.found.has(model)) this.found.set(model, new Map());
    };
    walkUnder(noGroup);
    for (const group of named) walkUnder(new MemoizingPlanner(ofCall.settings, { groups: group }));
    if (groupsOf(ofCall).length > 1) walkUnder(ofCall);
    for (const group of named) this.groups.add(group);
  }

  private checkTypes(): void {
    const { subject, task, mode } = this;
    const planner = mode.typesBy === 'call' ? task.planner : task.everyGroup;
    const walk = new TypeWalk(task, planner, (where, model) => this.reporter(model ?? subject, where));
    if (typeof subject === 'function') walk.rootModel(subject);
    else walk.root(subject);
  }

  private checkGroups(): void {
    const { subject, task, groups, found } = this;
    const [, firstModel] = found.keys();
    const named = typeof subject !== 'function' && subject.kind === 'valid' ? (firstModel ?? subject) : subject;
    const report = this.reporter(named, typeof named === 'function' ? named.name : '');
    for (const group of groupsOf(task.planner)) {
      const hint = suggest(group, groups);
      // A configured group is meant for all models, and most of them have no use for it.
      if (groups.has(group) || (task.planner.options.groups === undefined && !hint)) continue;
      report(
        'unknown-group',
        `No constraint has the group "${group}".${hint || ' Correct it, or leave it out of the call.'}`,
      );
    }
  }
}
