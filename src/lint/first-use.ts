import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { Class } from '../core/values.js';
import type { Planner, Use } from '../plan/scope.js';
import type { Finding } from './finding.js';
import { Linter, type Subject } from './findings.js';

// This module is the engine's only way to the linter, so a build can leave the linter out by replacing it.

const PRINTED = /* @__PURE__ */ new WeakMap<Subject, Set<string>>();

/** The models that each planner has linted, on their own or nested in something else. */
const LINTED = /* @__PURE__ */ new WeakMap<Planner, WeakSet<Subject>>();

function isProduction(): boolean {
  try {
    // Bundlers replace exactly this expression, also where there is no `process`.
    return process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}

/** What a definition throws is the planner's to report, once a call reaches that part. */
function attempt(work: () => void): void {
  try {
    work();
  } catch {
    // The other parts are still linted.
  }
}

const describe = ({ code, where, message }: Finding): string => `${where && `${where}: `}${message} (${code})`;

function print(found: Linter['found']): void {
  for (const [subject, findings] of found) {
    for (const [key, finding] of findings) {
      const printed = memoize(PRINTED, subject, () => new Set());
      if (!printed.has(key)) console.warn(`rulebound: ${describe(finding)}`);
      printed.add(key);
    }
  }
}

/** Lints a definition that a planner sees for the first time, and warns or throws as `strict` says. */
export function onFirstUse(subject: Subject, use: Use, planner: Planner): void {
  const { strict } = planner;
  if (strict === false || (!strict && isProduction())) return;
  const linted = memoize(LINTED, planner, () => new WeakSet());
  const checksGroups = use !== 'nested';
  const hasGroups = (planner.options.groups ?? planner.settings.groups) !== undefined;
  if (linted.has(subject) && use !== 'parse' && !(checksGroups && hasGroups)) return;
  const mode = { parses: use === 'parse', probes: strict === true, typesBy: 'call', checksGroups, attempt } as const;
  const { found } = new Linter(subject, planner, mode);
  const [first, ...others] = [...found.values()].flatMap((findings) => [...findings.values()]);
  if (first && strict) {
    const reason = [describe({ ...first, where: '' }), ...others.map(describe)].join('\n');
    throw new DefinitionError(reason, { where: first.where || undefined });
  }
  print(found);
  for (const each of found.keys()) linted.add(each);
}

/** Warns or throws as `strict` says, for a finding that an integration has made about a class. */
export function reportFinding(subject: Class, finding: Finding, strict: boolean | undefined): void {
  if (strict) throw new DefinitionError(describe({ ...finding, where: '' }), { where: finding.where || undefined });
  if (strict !== false && !isProduction()) print(new Map([[subject, new Map([[describe(finding), finding]])]]));
}
