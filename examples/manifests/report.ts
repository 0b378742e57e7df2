import { dirname, relative } from 'node:path';
import { type Issue, safeParse } from 'rulebound';
import { readJson } from './find.js';
import { Manifest } from './manifest.js';

const MOST_PACKAGES = 15;
const MOST_FINDINGS = 4;

/** Of the alternatives that failed, the one that got furthest in tells the most. */
function telling(issue: Issue): readonly Issue[] {
  const deeper = issue.causes?.filter((cause) => cause.path.length > issue.path.length) ?? [];
  return deeper.length ? deeper : [issue];
}

function findingsIn(file: string): string[] {
  let data: unknown;
  try {
    data = readJson(file);
  } catch (error) {
    return [`cannot be read as JSON: ${JSON.stringify((error as Error).message)}`];
  }
  const issues = safeParse(Manifest, data).issues.flatMap(telling);
  return issues.map(({ path, message }) => `${path.join('.') || 'package.json'}: ${message}`);
}

const shortened = <T>(list: T[], most: number, more: (count: number) => T): T[] =>
  list.length > most ? [...list.slice(0, most), more(list.length - most)] : list;

/** Validates the manifests, and says what is wrong with them. */
export function report(folder: string, files: readonly string[]): string {
  const invalid = files.map((file) => ({ file, findings: findingsIn(file) })).filter(({ findings }) => findings.length);
  const blocks = invalid.map(({ file, findings }) => {
    const lines = shortened(findings, MOST_FINDINGS, (count) => `and ${count} more`);
    return [relative(folder, dirname(file)) || '.', ...lines].join('\n  ');
  });
  const summary =
    `Checked ${files.length} package${files.length === 1 ? '' : 's'} in ${folder}: ` +
    `${files.length - invalid.length} valid, ${invalid.length} with issues.`;
  return [...shortened(blocks, MOST_PACKAGES, (count) => `and ${count} more packages`), summary].join('\n\n');
}
