import { memoize } from '../core/memoize.js';
import { withoutUndefined } from '../core/options.js';
import { oneLine, type Path } from '../core/path.js';
import type { Issue } from './issue.js';
import { statusTitle } from './status-title.js';
import { shorten } from './template.js';

/** An HTTP problem, as RFC 9457 describes it. */
export interface Problem {
  /** A URI that names the kind of problem. */
  readonly type: string;
  /** The name of the status. */
  readonly title: string;
  /** The HTTP status. */
  readonly status: number;
  /** An English sentence that gives the number of issues. */
  readonly detail: string;
  /** One for each issue. `pointer` is a JSON Pointer in the form of a URI fragment. */
  readonly errors: readonly { readonly pointer: string; readonly code: string; readonly detail: string }[];
}

/** Formats a path for a single log line. */
export const printPath = (path: Path): string => oneLine(path.map((key) => shorten(String(key))).join('.'));

export const countIssues = ({ issues, truncated }: Result): string =>
  `${truncated ? 'more than ' : ''}${issues.length} issue${issues.length === 1 && !truncated ? '' : 's'}`;

function toJsonPointer(path: Path): string {
  // `encodeURIComponent` throws on half of a surrogate pair.
  const token = (key: string) =>
    key
      .replaceAll('~', '~0')
      .replaceAll('/', '~1')
      .replace(/\p{Cs}/gu, '\ufffd');
  return ['#', ...path.map((key) => encodeURIComponent(token(String(key))))].join('/');
}

function groupBy(issues: readonly Issue[], keyOf: (issue: Issue) => string): Map<string, Issue[]> {
  const groups = new Map<string, Issue[]>();
  for (const issue of issues) memoize(groups, keyOf(issue), () => []).push(issue);
  return groups;
}

function treeLines(issues: readonly Issue[], depth: number, indent: string): string[] {
  const lines = issues
    .filter(({ path }) => path.length <= depth)
    .flatMap(({ message, code, causes = [] }) => [
      `${indent}- ${oneLine(`${message} (${code})`)}`,
      ...treeLines(causes, depth, `${indent}  `),
    ]);
  const deeper = issues.filter(({ path }) => path.length > depth);
  const branches = [...groupBy(deeper, ({ path }) => printPath(path.slice(depth, depth + 1)))];
  return lines.concat(
    branches.flatMap(([key, children]) => [indent + key, ...treeLines(children, depth + 1, `${indent}  `)]),
  );
}

/** The result of a validation, with every issue that was found. */
export class Result {
  /** Whether no issue was found. */
  declare readonly valid: boolean;
  /** The issues, in the order in which they were found. */
  declare readonly issues: readonly Issue[];
  /** Whether there were more issues than `limits.issues` allows. */
  declare readonly truncated: boolean;

  constructor(issues: readonly Issue[], truncated = false) {
    this.valid = issues.length === 0;
    this.issues = issues;
    this.truncated = truncated;
  }

  /** Groups the messages by dotted path: `{ 'rooms.2.beds': ['…'] }`. The root's key is `''`. */
  messages(): Record<string, string[]> {
    const groups = [...groupBy(this.issues, ({ path }) => path.join('.'))];
    return Object.fromEntries(groups.map(([key, issues]) => [key, issues.map(({ message }) => message)]));
  }

  /** Returns the issues at a path or below it. */
  at(path: string | Path): Issue[] {
    return this.issues.filter((issue) =>
      typeof path === 'string'
        ? !path || `${issue.path.join('.')}.`.startsWith(`${path}.`)
        : path.every((key, index) => index < issue.path.length && String(key) === String(issue.path[index])),
    );
  }

  /** Formats the issues as a human-readable tree. */
  toString(): string {
    return this.valid ? 'Valid' : [`Invalid: ${countIssues(this)}`, ...treeLines(this.issues, 0, '')].join('\n');
  }

  /**
   * Returns the body of an `application/problem+json` response. Pass members such as `type` to override the defaults.
   */
  toProblem(members: Partial<Omit<Problem, 'errors'>> & { readonly instance?: string } = {}): Problem {
    const { status = 422 } = members;
    return {
      type: 'about:blank',
      title: statusTitle(status),
      status,
      detail: `The data has ${countIssues(this)}.`,
      ...withoutUndefined(members),
      errors: this.issues.map(({ path, code, message }) => ({ pointer: toJsonPointer(path), code, detail: message })),
    };
  }
}

/** What `safeParse` returns: a `Result` that has the value when it is valid. */
export type ParseResult<T> = Result &
  ({ readonly valid: true; readonly value: T } | { readonly valid: false; readonly value?: undefined });
