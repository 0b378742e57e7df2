import type { ModelMetadata } from '../metadata/model-metadata.js';
import type { Planner } from '../plan/scope.js';
import type { Node } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import type { Report } from './finding.js';

/** What the linter is asked to do. */
export interface LintTask {
  /** The planner of the call. */
  readonly planner: Planner;
  /** A planner under which the constraints of every group are active. */
  readonly everyGroup: Planner;
  /** A planner under which those of no group are. */
  readonly noGroup: Planner;
  /** The definition is used by `parse` or `update`. */
  readonly parses: boolean;
  /** The function of a `When` may be called, to see which key it reads. */
  readonly probes: boolean;
}

/** An object whose members or keys a name can refer to. */
export interface Container {
  /** It is `undefined` for a shape. */
  readonly metadata: ModelMetadata | undefined;
  readonly keys: ShapeKeys;
  /** It may have keys that the linter cannot know of. */
  readonly open: boolean;
}

/** A list of constraints on one value, and what surrounds it. */
export interface Site {
  readonly task: LintTask;
  /** The planner for the groups that are being looked at. */
  readonly planner: Planner;
  readonly where: string;
  readonly report: Report;
  /** Where a sibling's name, a `$name` and a `${path}` start. */
  readonly owner?: Container | undefined;
  readonly model?: Container | undefined;
  readonly holder?: Container | undefined;
  /** The value is the model itself, as for a class-level constraint. */
  readonly isInstance?: boolean | undefined;
  /** The class that the member is declared as. */
  readonly declared?: (() => unknown) | undefined;
  /** All that is written on the value, in this list and in outer ones. */
  readonly written: readonly Node[];
}

/** The location of a member, key or item. */
export const whereInside = (where: string, key: string | null): string => [where, key ?? '*'].filter(Boolean).join('.');
