import { TransformationType } from 'class-transformer';
import { ValidationTypes } from 'class-validator';
import { type Class, isObject, isPlainObject, type Keyed } from '../../../core/values.js';
import type { Member } from '../../../metadata/model-metadata.js';
import { ancestry } from '../../../metadata/model-metadata.js';
import { coerceWith } from '../../../parse/compiler.js';
import { instancePlanOf, modelCoercion } from '../../../parse/plan-coercion.js';
import { canAddKey, ownValue, setKey } from '../../../parse/store.js';
import type { Planner } from '../../../plan/scope.js';
import type { Run } from '../../../runtime/run.js';
import { withDescendants } from '../../../tree/kinds.js';
import type { Node } from '../../../tree/nodes.js';
import { ClassPlan, type KeyPlan } from '../transform/class-plan.js';
import { Transformation } from '../transform/transformation.js';
import type { TypeEntry } from '../transformer-store.js';
import { transformerTables, withDefaultOptions } from '../transformer-store.js';
import { ownEntries } from '../validator-store.js';
import { isListEntry } from './entry-nodes.js';
import { nestedClass } from './nested.js';
import { isTheirs, withOnlyTheirs } from './published.js';

const TO_CLASS = TransformationType.PLAIN_TO_CLASS;

/** Applies class-transformer's decorators to the input of one class, and leaves the rest to `parse`. */
class InputReader {
  private readonly plan: ClassPlan;
  private readonly transformation: Transformation;
  /** The members whose keys in input differ from their names, which is what their decorators go by. */
  private readonly renamed: readonly Member[];
  /** The members whose instances a `Valid` or `Variant` of ours makes, whatever `@Type` says. */
  private readonly instantiated: ReadonlySet<string>;

  constructor(
    private readonly model: Class,
    private readonly planner: Planner,
    /** The members with `@ValidateNested()`. */
    private readonly nested: ReadonlySet<string>,
    /** The members whose decorators expect an array. */
    private readonly lists: ReadonlySet<string>,
  ) {
    const groups = [planner.options.groups ?? planner.settings.groups ?? []].flat();
    const options = withDefaultOptions(groups.length ? { groups } : undefined);
    this.plan = withOnlyTheirs(() => new ClassPlan(model, TO_CLASS, options));
    this.transformation = new Transformation(TO_CLASS, options);
    const { members } = planner.model(model).metadata;
    this.renamed = members.filter(({ name, inputKey }) => name !== inputKey);
    const namesClass = (node: Node) => node.kind === 'variant' || (node.kind === 'valid' && node.model !== undefined);
    const instantiated = members.filter(({ nodes }) =>
      withDescendants(nodes, 'all', 'branch', 'part').some(namesClass),
    );
    this.instantiated = new Set(instantiated.map(({ name }) => name));
  }

  read(input: Keyed, run: Run): Keyed {
    const inputKeyOf = (name: string) => this.renamed.find((member) => member.name === name)?.inputKey ?? name;
    const result: Keyed = {};
    for (const listed of this.plan.keysOf(input)) {
      const key = Object.hasOwn(input, listed) && !this.plan.exposed.includes(listed) ? listed : inputKeyOf(listed);
      const name = this.renamed.find(({ inputKey }) => inputKey === key)?.name ?? key;
      const own = withOnlyTheirs(() => this.plan.planOf(name));
      if (!own) continue;
      const value = this.readMember(own, own.renamed ?? name, ownValue(input, key), input, run);
      const target = own.renamed === undefined ? key : inputKeyOf(own.renamed);
      // In the patch of `update`, `undefined` clears a member, so an exposed key that is absent must stay absent.
      if (value !== undefined || Object.hasOwn(input, key)) setKey(result, target, value);
    }
    return result;
  }

  private readMember(own: KeyPlan, member: string, given: unknown, input: Keyed, run: Run): unknown {
    const { type, transforms } = own;
    // A form sends a list of one as a single value.
    const isListOfOne = run.formIndexes && typeof given === 'string' && this.lists.has(member) && !transforms.length;
    let value = isListOfOne ? [given] : given;
    if (this.nested.has(member)) value = this.instantiate(value, own, member, input, run);
    else if (type && !this.instantiated.has(member)) value = this.convert(value, type, member, input);
    return this.transformation.applyTransforms(transforms, value, member, input);
  }

  /** Converts a value that is not validated inside, just as class-transformer does. */
  private convert(value: unknown, type: TypeEntry, member: string, input: Keyed): unknown {
    const { reflectedType, options } = type;
    if (options?.discriminator && Array.isArray(value))
      return value.map((item) => this.convert(item, type, member, input));
    const model = nestedClass(this.model, member, isObject(value) ? value : {}, input);
    return this.transformation.convert(value, model, reflectedType);
  }

  /** Parses the objects of a nested member, so that the call's limits and its option `unknown` hold inside them. */
  private instantiate(value: unknown, own: KeyPlan, member: string, input: Keyed, run: Run, depth = 0): unknown {
    const { limits } = run.settings;
    const declared = depth ? undefined : own.type?.reflectedType;
    const inner = (item: unknown) => this.instantiate(item, own, member, input, run, depth + 1);
    if (Array.isArray(value)) {
      // Validation reports a list that is beyond a limit.
      if (depth >= limits.depth || value.length > limits.items) return value;
      return declared === Set ? new Set(value.map(inner)) : value.map(inner);
    }
    if (!isPlainObject(value)) return value;
    if (declared === Map) return new Map(Object.entries(value).map(([key, item]) => [key, inner(item)]));
    const model = nestedClass(this.model, member, value, input) as Class;
    if (!this.planner.find(model)) return value;
    const { discriminator, keepDiscriminatorProperty } = own.type?.options ?? {};
    if (!discriminator) return coerceWith(modelCoercion(model, this.planner), value, run);
    const { property } = discriminator;
    const { [property]: kind, ...rest } = value;
    // The key that has selected the class is not unknown, even if the class does not declare it.
    const isMember = instancePlanOf(model, this.planner).targets.has(property);
    const instance = coerceWith(
      modelCoercion(model, this.planner),
      keepDiscriminatorProperty && isMember ? value : rest,
      run,
    );
    const addsKind = keepDiscriminatorProperty && !isMember && instance !== rest && !isObject(kind);
    if (addsKind && canAddKey(instance as Keyed, property)) setKey(instance as Keyed, property, kind);
    return instance;
  }
}

/** The function that applies their decorators to input, or `undefined` if the class has none that bear on it. */
export function inputReader(model: Class, planner: Planner): ((input: Keyed, run: Run) => Keyed) | undefined {
  const chain = ancestry(model);
  const entries = chain.flatMap(ownEntries).filter(isTheirs);
  const namesOf = (some: typeof entries) => new Set(some.map(({ propertyName }) => propertyName));
  const nested = namesOf(entries.filter(({ type }) => type === ValidationTypes.NESTED_VALIDATION));
  const lists = namesOf(entries.filter(isListEntry));
  const isTransformed = transformerTables().some((table) => chain.some((each) => table.has(each)));
  if (!isTransformed && !nested.size && !lists.size) return undefined;
  const reader = new InputReader(model, planner, nested, lists);
  return (input, run) => reader.read(input, run);
}
