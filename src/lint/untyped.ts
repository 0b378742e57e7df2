import { EVERY } from '../core/path.js';
import type { Class } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import { type ModelMetadata, metadataOf } from '../metadata/model-metadata.js';
import { activeIn, flatten } from '../plan/flatten.js';
import type { Planner } from '../plan/scope.js';
import { valueTypes } from '../plan/value-type.js';
import { exposureOf } from '../tree/exposure.js';
import { childrenOf, isAnnotation, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { mergeKeys, type ShapeKey, type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import type { Report } from './finding.js';
import { applying, asRule, isOptional, isSizeRule, modelsOf, possible } from './nodes.js';
import { type LintTask, whereInside } from './site.js';

/** Whether a node fixes the type in a way that `valueTypes` cannot read, or says that any type will do. */
function settlesType(node: Node): boolean {
  if (node.kind === 'foreign') return true;
  if (node.kind === 'forbidden') return !node.condition;
  if (asRule(node, 'allowed')) return asRule(node, 'allowed')?.name === 'allowed';
  return (
    node.kind === 'type' || node.kind === 'standard' || !!asRule(node, 'type', 'type.debug', 'in', 'equals', 'empty')
  );
}

/** A user's own test may check the type. */
const isOwnTest = (node: Node): boolean => node.kind === 'callback' || (node.kind === 'rule' && !node.rule.builtin);

function isTyped(written: readonly Node[], planner: Planner): boolean {
  const nodes = applying(written, planner);
  if (valueTypes(nodes, planner) || nodes.some(settlesType)) return true;
  // A size rule shows that the built-in rules are relied on, and not the user's test.
  if (nodes.some(isOwnTest) && !nodes.some(isSizeRule)) return true;
  const isAbsent = (branch: Node) => flatten([branch], planner).every(isOptional);
  const typedChoices = nodes.filter((node) => {
    const branches = activeIn(childrenOf(node, 'branch'), planner);
    return (
      branches.length && branches.every((each) => isTyped([each], planner) || (node.kind === 'logic' && isAbsent(each)))
    );
  });
  // Several one-armed `When`s are taken to cover all the cases between them.
  return typedChoices.length > 1 || typedChoices.some((node) => node.kind !== 'when' || node.otherwise);
}

const CURE = "Add a rule such as is.string(), or Type('int'). To accept any value, add is.allowed().";
const SIZE_CURE =
  'min, max, between and count measure strings, numbers, lists and objects alike. ' +
  'Use maxLength, maxItems or lte and their counterparts, or add a rule such as is.string().';

/** Finds the values that `parse` would take from input without a check of their type. */
export class TypeWalk {
  private readonly seen = new Set<Class>();
  private readonly pending: ModelMetadata[] = [];

  /** `planner` decides which constraints count. */
  constructor(
    private readonly task: LintTask,
    private readonly planner: Planner,
    private readonly reportAt: (where: string, model: Class | undefined) => Report,
  ) {}

  root(node: Node): void {
    // A lone constraint such as `required` is often a part of something else, so only a size rule is suspect.
    if (possible([node], this.planner).some(isSizeRule)) this.checkType([node], this.reportAt('', undefined));
    this.contents({ nodes: [node], below: new Map() }, '', undefined);
    for (const metadata of this.pending) this.model(metadata);
  }

  rootModel(model: Class): void {
    this.enqueue(metadataOf(model, (node) => this.planner.isActive(node)));
    for (const metadata of this.pending) this.model(metadata);
  }

  private enqueue(metadata: ModelMetadata | undefined): void {
    if (!metadata || this.seen.has(metadata.model)) return;
    this.seen.add(metadata.model);
    this.pending.push(metadata);
  }

  private model({ model, members }: ModelMetadata): void {
    for (const { name, key, nodes, writable } of members) {
      if (!writable || this.isUnknownKey(nodes)) continue;
      const declared = () => designType(model, key);
      this.value({ nodes: [...nodes], below: new Map(), declared }, whereInside(model.name, name), model);
    }
  }

  /** Under `strict`, input cannot set a member whose constraints the groups all leave out. */
  private isUnknownKey(written: readonly Node[]): boolean {
    const { planner, task } = this;
    const isLeftOut = activeIn(flatten(written, planner), planner).every(isAnnotation) && !written.every(isAnnotation);
    return task.planner.strict === true && isLeftOut;
  }

  private value(key: ShapeKey, where: string, model: Class | undefined): void {
    if (exposureOf(key.nodes, (node) => this.planner.isActive(node)).readOnly) return;
    // A key that dotted keys lead through is checked as a container.
    if (!key.below.size) this.checkType(key.nodes, this.reportAt(where, model));
    this.contents(key, where, model);
  }

  private checkType(written: readonly Node[], report: Report): void {
    const { planner, task } = this;
    if (isTyped(written, planner)) return;
    if (isTyped(written, task.everyGroup)) {
      report(
        'unchecked-member',
        "The call's groups leave out the constraints that fix the type, so input can set any value. " +
          'Add one without a group, or drop the member with omit().',
      );
    } else {
      const cure = possible(written, planner).some(isSizeRule) ? SIZE_CURE : CURE;
      report('untyped', `Nothing fixes the type, so input such as { "$ne": 1 } can pass. ${cure}`);
    }
  }

  /** Checks the keys and items of a value. Those of a branch also have the constraints that always apply. */
  private contents({ nodes: written, below, declared }: ShapeKey, where: string, model: Class | undefined): void {
    const nodes = applying(written, this.planner);
    for (const metadata of nodes.flatMap((node) => modelsOf(node, declared, this.planner))) this.enqueue(metadata);
    if (nodes.some((node) => traitsOf(node).expects === 'model' || node.kind === 'standard')) return;
    const keys = mergeKeys(shapeKeys(nodes), below);
    this.keys(keys, where, model);
    for (const branch of nodes.flatMap((node) => childrenOf(node, 'branch'))) {
      this.contents({ nodes: [branch], below: keys, declared }, where, model);
    }
  }

  private keys(keys: ShapeKeys, where: string, model: Class | undefined): void {
    const every = keys.get(EVERY);
    for (const [segment, key] of keys) {
      const nodes = every && key !== every ? [...key.nodes, ...every.nodes] : key.nodes;
      this.value({ ...key, nodes }, whereInside(where, segment), model);
    }
  }
}
