import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import { memoizeBounded } from '../../../core/memoize.js';
import type { Class } from '../../../core/values.js';
import { designType } from '../../../metadata/declarations.js';
import { dependOn } from '../staleness.js';
import {
  transformerStore as store,
  type TheirExecutor,
  type TransformEntry,
  type TypeEntry,
  theirExecutor,
} from '../transformer-store.js';

/** What happens to one key of the source object. */
export interface KeyPlan {
  /** The key in the result, if `@Expose` renames it. */
  readonly renamed: string | undefined;
  readonly type: TypeEntry | undefined;
  /** The declared type, under `enableImplicitConversion`. */
  readonly implicitType: unknown;
  readonly transforms: readonly TransformEntry[];
}

const UNDECORATED: KeyPlan = { renamed: undefined, type: undefined, implicitType: undefined, transforms: [] };

/** A key that no decorator names. */
const ANY_KEY = '\0';

/** What class-transformer's decorators say about one class, for one direction and one set of options. */
export class ClassPlan {
  /** The keys that are copied even if the source lacks them. */
  readonly exposed: readonly string[];
  /** The source's own keys are copied too. */
  private readonly takesOwnKeys: boolean;
  /** The keys that `@Exclude`, a group or a version leaves out. */
  private readonly excluded = new Set(['__proto__', 'constructor']);
  private readonly keyPlans = new Map<string, KeyPlan>();
  private readonly executor: TheirExecutor;

  /** @param model It is `undefined` for a plain object of no known class. */
  constructor(
    readonly model: Class | undefined,
    readonly direction: TransformationType,
    private readonly options: ClassTransformOptions,
  ) {
    if (model) dependOn(model);
    this.executor = theirExecutor(direction, options);
    // class-transformer decides which keys count. It is asked once for each key that could make a difference.
    const isTaken = (key: string) => this.executor.getKeys(model, { [key]: 0 }, false).includes(key);
    this.exposed = this.executor.getKeys(model, {}, false);
    this.takesOwnKeys = isTaken(ANY_KEY);
    const named = model ? [...store.getExposedMetadatas(model), ...store.getExcludedMetadatas(model)] : [];
    for (const { propertyName } of named) if (!isTaken(propertyName as string)) this.excluded.add(String(propertyName));
  }

  /** The keys to copy from a source, in order. Some of them may have no `planOf`. */
  keysOf(source: object): readonly string[] {
    if (!this.takesOwnKeys) return this.exposed;
    const keys = Object.keys(source);
    for (const key of this.exposed) if (!keys.includes(key)) keys.push(key);
    return keys;
  }

  /** Returns `undefined` for a key that is left out. */
  planOf(key: string): KeyPlan | undefined {
    const { model } = this;
    if (this.excluded.has(key)) return undefined;
    if (!model) return UNDECORATED;
    return this.keyPlans.get(key) ?? memoizeBounded(this.keyPlans, key, () => this.planKey(model, key));
  }

  private planKey(model: Class, key: string): KeyPlan {
    const toClass = this.direction === TransformationType.PLAIN_TO_CLASS;
    const renamed = toClass
      ? store.findExposeMetadataByCustomName(model, key)?.propertyName
      : store.findExposeMetadata(model, key)?.options?.name || undefined;
    const member = toClass ? (renamed ?? key) : key;
    const type = store.findTypeMetadata(model, member);
    const isImplicit = toClass && !type && this.options.enableImplicitConversion;
    return {
      renamed,
      type,
      implicitType: isImplicit ? designType(model, member) : undefined,
      transforms: store.findTransformMetadatas(model, member, this.direction).filter((entry) => this.isActive(entry)),
    };
  }

  private isActive({ options: own }: TransformEntry): boolean {
    if (!own) return true;
    const { version, groups } = this.options;
    if (version !== undefined && !this.executor.checkVersion(own.since, own.until)) return false;
    return groups?.length ? this.executor.checkGroups(own.groups) : !own.groups?.length;
  }
}
