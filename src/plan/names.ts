import { DefinitionError, type DefinitionErrorOptions } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { MessageDefinition } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { splitPath } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { type Keyed, readKey } from '../core/values.js';
import { type IssueSpec, issueSpec } from '../issues/raw-issue.js';
import { isComputed, type Member } from '../metadata/model-metadata.js';
import type { Run } from '../runtime/run.js';
import type { Owner, Scope } from './scope.js';

/** Another member's value, as a condition or reference names it. */
export interface Name {
  /** The name without its `$`. */
  readonly name: string;
  readonly label: string | undefined;
  /** The object that it starts from, and the keys that lead on from there. */
  readonly owner: Owner | undefined;
  readonly keys: readonly string[];
  /** The model does not decorate it, so whether it exists can only be checked on an instance. */
  readonly undeclared: boolean;
  /** It is a getter or method, so `read` needs the run. */
  readonly computed: boolean;
  /** Set if it is a plain field of the model whose member is being planned. */
  readonly sibling: string | undefined;
  readonly read: (owner: unknown, model: unknown, run?: Run) => unknown;
}

/** Reads a getter or method once in a call, however many stages and conditions ask for it. */
export function readOnce(member: Member, owner: object, run: Run): unknown {
  const outcome = memoize(
    run.state(member, () => new Map<object, { value: unknown } | { error: unknown }>()),
    owner,
    () => {
      try {
        return { value: member.read(owner) };
      } catch (error) {
        return { error };
      }
    },
  );
  if ('error' in outcome) throw outcome.error;
  return outcome.value;
}

const memberOf = (owner: Owner | undefined, key: string) =>
  owner?.metadata?.members.findLast(({ name }) => name === key);

/** Returns a reader for one key of an owner. A missing key is an error on a model, and `undefined` on plain data. */
export function memberReader(
  key: string,
  owner: Owner | undefined,
  at: DefinitionErrorOptions,
): (object: unknown, run?: Run) => unknown {
  const metadata = owner?.metadata;
  if (!metadata) return (object) => readKey(object, key);
  const member = memberOf(owner, key);
  if (member && !isComputed(member)) return member.read as (object: unknown) => unknown;
  if (member) {
    owner.mentioned?.add(member);
    return (object, run) => {
      try {
        return readOnce(member, object as object, run as Run);
      } catch {
        // The member's own step decides whether to rethrow its error.
        return undefined;
      }
    };
  }
  return (object) => {
    if (key in (object as Keyed) || metadata.options.dropped) return (object as Keyed)[key];
    const known = [...metadata.members.map(({ name }) => name), ...Object.keys(object as Keyed)];
    throw new DefinitionError(`${metadata.model.name} has no member "${key}".${suggest(key, known)}`, at);
  };
}

/** Resolves `name`, `$$name` (a sibling) or `$name` (a member of the nearest model), with any dotted keys after it. */
export function resolveName(written: string, scope: Scope, at?: DefinitionErrorOptions): Name {
  const ofModel = /^\$(?!\$)/.test(written);
  const name = written.replace(/^\$\$?/, '');
  const [first, ...rest] = splitPath(name).map((segment) => segment ?? '*') as [string, ...string[]];
  const owner = ofModel ? scope.model : scope.owner;
  const member = memberOf(owner, first);
  const isOnMember = scope.nesting === 1 && scope.dependencies !== undefined && scope.owner === owner;
  const readFirst = memberReader(first, owner, { ...at, where: scope.where });
  return {
    name,
    owner,
    keys: [first, ...rest],
    label: rest.length ? undefined : owner?.labels.get(first),
    undeclared: owner?.metadata !== undefined && !member,
    computed: member !== undefined && isComputed(member),
    sibling: member?.plain && !rest.length && isOnMember ? first : undefined,
    read: (sibling, model, run) => {
      const value = readFirst(ofModel ? model : sibling, run);
      return rest.length ? rest.reduce(readKey, value) : value;
    },
  };
}

/** Creates an issue spec in `scope`. A class-level issue that is reported at a member takes that member's label. */
export function issueSpecIn(
  scope: Scope,
  definition: MessageDefinition,
  options: ConstraintOptions,
  args?: readonly unknown[],
): IssueSpec {
  const spec = issueSpec(definition, options, args);
  const isOfMember = spec.subpath?.length === 1 && !scope.keys.length;
  return isOfMember ? { ...spec, label: scope.owner?.labels.get(spec.subpath?.[0]) } : spec;
}
