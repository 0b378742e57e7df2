import type { Path } from '../core/path.js';
import { pathLength } from '../core/path.js';
import { isObject, isPlainObject, readKey } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { metadataOf } from '../metadata/model-metadata.js';
import type { FieldPath, RawIssue } from './raw-issue.js';

// A path names members. Whoever has sent input knows only its keys, so an issue about input is reported by those.

/** Whether a field is part of what was parsed from input. */
export function isInInput(field: FieldPath | undefined): boolean {
  for (let at = field; at; at = at.parent) if (at.meta.isInput) return true;
  return false;
}

/** The path of a field as an issue reports it. With `isInput`, all of it counts as input. */
export function reportedPath(field: FieldPath, path: Path, isInput = false): Path {
  let reported: (string | number)[] | undefined;
  let below = 0;
  for (let at: FieldPath | undefined = field; at; at = at.parent) {
    if (at.key === undefined) continue;
    below++;
    if (at.meta.inputKey === undefined || !(isInput || isInInput(at.parent))) continue;
    reported ??= [...path];
    reported[pathLength(field) - below] = at.meta.inputKey;
  }
  return reported ?? path;
}

/** The `subpath` of an issue by the keys of input. It leads through the value, whose classes know their keys. */
export function inputSubpathOf({ spec, value }: RawIssue): Path {
  if (spec.inputSubpath) return spec.inputSubpath;
  let at = value;
  return (spec.subpath ?? []).map((key) => {
    const members = isObject(at) && !isPlainObject(at) ? metadataOf(classOf(at))?.members : undefined;
    const member = members?.find(({ name }) => name === key);
    // A getter is the user's code, and is not run for the sake of a path.
    at = members && !member?.plain ? undefined : readKey(at, key);
    return member?.inputKey ?? key;
  });
}

/** The path of an issue as it is reported. `path` is the same by the names of members. */
export function issuePath(issue: RawIssue, path: Path): Path {
  const { field, spec } = issue;
  const reported = reportedPath(field, path);
  if (!spec.subpath?.length || !isInInput(field)) return reported;
  return [...reported.slice(0, -spec.subpath.length), ...inputSubpathOf(issue)];
}
