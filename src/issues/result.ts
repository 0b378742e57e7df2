import { memoize } from '../core/memoize.js';
import { oneLine, type Path } from '../core/path.js';
import type { Issue } from './issue.js';
import { shorten } from './template.js';

/** An HTTP problem, as RFC 9457 describes it. */
export interface Problem {
  /** A URI that names the kind of problem. */
  readonly type: string;
  /** The name of the status. */
  readonly title: string;
  /** The HTTP status. */
  readonly status: number;
  /** How many issues there are, in English. */
  readonly detail: string;
  /** One for each issue. `pointer` is a JSON Pointer in the form of a URI fragment. */
  readonly errors: readonly { readonly pointer: string; readonly code: string; readonly detail: string }[];
}

/** A path for one line of a log. */
export const printPath = (path: Path): string => oneLine(path.map((key) => shorten(String(key))).join('.'));

export const countIssues = ({ issues, truncated }: Result): string =>
  `${truncated ? 'more than ' : ''}${issues.length} issue${issues.length === 1 && !truncated ? '' : 's'}`;

function pointer(path: Path): string {
  // `encodeURIComponent` throws on half of a surrogate pair.
  const token = (key: string) =>
    key
      .replaceAll('~', '~0')
      .replaceAll('/', '~1')
      .replace(/\p{Cs}/gu, '\ufffd');
  return ['#', ...path.map((key) => encodeURIComponent(token(String(key))))].join('/');
}

function group(issues: readonly Issue[], keyOf: (issue: Issue) => string): Map<string, Issue[]> {
  const groups = new Map<string, Issue[]>();
  for (const issue of issues) memoize(groups, keyOf(issue), () => []).push(issue);
  return groups;
}

function outline(issues: readonly Issue[], depth: number, indent: string): string[] {
  const lines = issues
    .filter(({ path }) => path.length <= depth)
    .flatMap(({ message, code, causes = [] }) => [
      `${indent}- ${oneLine(`${message} (${code})`)}`,
      ...outline(causes, depth, `${indent}  `),
    ]);
  const deeper = issues.filter(({ path }) => path.length > depth);
  const branches = [...group(deeper, ({ path }) => printPath(path.slice(depth, depth + 1)))];
  return lines.concat(branches.flatMap(([key, below]) => [indent + key, ...outline(below, depth + 1, `${indent}  `)]));
}

/** The verdict of a call, with everything that is wrong. */
export class Result {
  /** No issue was found. */
  declare readonly valid: boolean;
  /** In the order of validating. */
  declare readonly issues: readonly Issue[];
  /** There were more issues than `limits.issues` allows. */
  declare readonly truncated: boolean;

  constructor(issues: readonly Issue[], truncated = false) {
    this.valid = issues.length === 0;
    this.issues = issues;
    this.truncated = truncated;
  }

  /** The messages by dotted path: `{ 'rooms.2.beds': ['…'] }`. The root's key is `''`. */
  messages(): Record<string, string[]> {
    const groups = [...group(this.issues, ({ path }) => path.join('.'))];
    return Object.fromEntries(groups.map(([key, issues]) => [key, issues.map(({ message }) => message)]));
  }

  /** The issues at a path or below it. */
  at(path: string | Path): Issue[] {
    return this.issues.filter((issue) =>
      typeof path === 'string'
        ? !path || `${issue.path.join('.')}.`.startsWith(`${path}.`)
        : path.every((key, index) => index < issue.path.length && String(key) === String(issue.path[index])),
    );
  }

  /** The issues as a tree, for people to read. */
  toString(): string {
    return this.valid ? 'Valid' : [`Invalid: ${countIssues(this)}`, ...outline(this.issues, 0, '')].join('\n');
  }

  /** The body of an `application/problem+json` response. Give any member that should differ, such as `type`. */
  toProblem(members: Partial<Omit<Problem, 'errors'>> & { readonly instance?: string } = {}): Problem {
    return {
      type: 'about:blank',
      title: members.status === 400 ? 'Bad Request' : 'Unprocessable Content',
      status: 422,
      detail: `The data has ${countIssues(this)}.`,
      ...members,
      errors: this.issues.map(({ path, code, message }) => ({ pointer: pointer(path), code, detail: message })),
    };
  }
}

/** What `safeParse` returns: a `Result` that has the value when it is valid. */
export type ParseResult<T> = Result &
  ({ readonly valid: true; readonly value: T } | { readonly valid: false; readonly value?: undefined });
