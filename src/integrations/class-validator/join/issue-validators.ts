import type { ValidationArguments } from 'class-validator';
import type { Issue } from '../../../issues/issue.js';
import { after, type MaybePromise } from '../../../runtime/steps.js';
import type { NamedValidator } from '../validator-store.js';
import type { OwnCheck } from './own-checks.js';

// class-validator takes one key and one message from each validator, and one check of ours may find several issues. So
// each value gets a list of validators of its own: the first runs the check, and each reports one of its issues.

type Failure = readonly [key: string, message: string];

/** How many validators wait for an async check, whose number of issues is not known in time. */
const AWAITING = 8;

/** The key and message of each issue. One that is deeper inside the member has its path in both. */
function failuresOf(issues: readonly Issue[], property: string): Failure[] {
  const failures = new Map<string, string>();
  for (const { path, code, message } of issues) {
    const below = property && path[0] === property ? path.slice(1) : path;
    const key = [...below, code].join('.');
    const text = path.length > 1 ? `${path.join('.')}: ${message}` : message;
    failures.set(key, failures.has(key) ? `${failures.get(key)}; ${text}` : text);
  }
  return [...failures];
}

/** Joins the messages that have no validator left to report them. */
function limited(failures: readonly Failure[]): readonly Failure[] {
  const rest = failures.slice(AWAITING - 1);
  if (rest.length < 2) return failures;
  return [...failures.slice(0, AWAITING - 1), [rest[0]?.[0] as string, rest.map(([, text]) => text).join('; ')]];
}

/** Reports one of the failures that `find` returns. */
class Reporter implements NamedValidator {
  name = 'rulebound';
  readonly instance = this;
  private message = '';

  constructor(
    private readonly index: number,
    private readonly find: (args: ValidationArguments) => MaybePromise<readonly Failure[]>,
  ) {}

  validate(_: unknown, args: ValidationArguments): MaybePromise<boolean> {
    return after(this.find(args), (failures) => {
      const failure = failures[this.index];
      if (failure) [this.name, this.message] = failure;
      return !failure;
    });
  }

  defaultMessage(): string {
    return this.message;
  }
}

/** Unlike that of an array, this `forEach` also visits the items that are added meanwhile. */
function forEachGrowing(this: NamedValidator[], visit: (validator: NamedValidator) => void): void {
  for (const validator of this) visit(validator);
}

/** The validators that report the issues of one check of one value. */
export function validatorsFor(check: OwnCheck): NamedValidator[] {
  let isAsync = false;
  let found: MaybePromise<readonly Failure[]> | undefined;
  // `validateSync` leaves out an async validator, which is the only sign of what kind of call this is.
  const noteAsyncCall = () => {
    isAsync = true;
    return true;
  };
  const find = (args: ValidationArguments) => {
    if (found) return found;
    const failures = after(check(args, isAsync), (issues) => failuresOf(issues, args.property));
    found = failures instanceof Promise ? failures.then(limited) : failures;
    const count = failures instanceof Promise ? AWAITING : failures.length;
    for (let index = 1; index < count; index++) validators.push(new Reporter(index, find));
    return found;
  };
  const validators: NamedValidator[] = [
    { name: 'rulebound', async: true, instance: { validate: noteAsyncCall } },
    new Reporter(0, find),
  ];
  validators.forEach = forEachGrowing as never;
  return validators;
}
