import { EVERY } from '../core/path.js';
import type { ModelMetadata } from '../metadata/model-metadata.js';
import { flatten } from '../plan/flatten.js';
import type { Planner } from '../plan/scope.js';
import { childrenOf, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { mergeKeys, type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import { checkClause } from './conditions.js';
import { checkExpression } from './expressions.js';
import type { Report } from './finding.js';
import { checkAlternatives, checkBranches, checkList } from './logic.js';
import { checkArguments, containerOf, containersIn } from './names.js';
import { modelsOf } from './nodes.js';
import { type Container, type LintTask, type Site, whereInside } from './site.js';
import { checkWhenFunction } from './when-function.js';

function checkNode(node: Node, site: Site): void {
  if (node.kind === 'rule') checkArguments(node, site);
  if (node.kind === 'logic' && node.op === 'or') checkAlternatives(node, site);
  if ('condition' in node && typeof node.condition === 'object') checkClause(node.condition.clause, site);
  if (node.kind !== 'when') return;
  checkBranches(node, site);
  if (typeof node.test === 'function') checkWhenFunction(node.test, site);
  else if ('clause' in node.test) checkClause(node.test.clause, site);
}

/** Visits the constraints of one model or root constraint that are active under one planner, and checks them. */
export class Walk {
  /** The groups that the constraints name, whether active or not. */
  readonly groups = new Set<string>();
  /** The nested models, which get a walk of their own. */
  readonly models: ModelMetadata[] = [];

  constructor(
    private readonly task: LintTask,
    private readonly planner: Planner,
    private readonly reportAt: (where: string) => Report,
  ) {}

  root(node: Node): void {
    this.list([node], this.site('', [node]));
  }

  model(metadata: ModelMetadata): void {
    const { model, members, nodes, options } = metadata;
    const owner = containerOf(metadata);
    const containers = { owner, model: owner, holder: owner };
    for (const { name, key, nodes: written } of members) {
      // `pick` and `omit` leave a placeholder for each member that they drop.
      if (options.dropped && typeof key === 'symbol') continue;
      const { declared } = owner.keys.get(name) ?? {};
      this.list(written, { ...this.site(whereInside(model.name, name), written), ...containers, declared });
    }
    this.list(nodes, { ...this.site(model.name, nodes), ...containers, isInstance: true });
  }

  private site(where: string, written: readonly Node[], outer?: Site): Site {
    const { owner, model, holder } = outer ?? {};
    return {
      task: this.task,
      planner: this.planner,
      where,
      report: this.reportAt(where),
      written,
      owner,
      model,
      holder,
    };
  }

  /** Looks at the nodes that `flatten` dissolves. */
  private unflattened(nodes: readonly Node[], site: Site): void {
    for (const node of nodes) {
      for (const group of [node.options.groups ?? []].flat()) this.groups.add(group);
      if (!this.planner.isActive(node)) continue;
      if (node.kind === 'expression') checkExpression(node, this.planner, site.report);
      this.unflattened(childrenOf(node, 'all'), site);
    }
  }

  private list(written: readonly Node[], site: Site): void {
    this.unflattened(written, site);
    checkList(written, site);
    this.nodes(written, site);
  }

  private nodes(written: readonly Node[], site: Site): void {
    for (const node of flatten(written, this.planner)) {
      checkNode(node, site);
      this.models.push(...modelsOf(node, site.declared, this.planner));
      this.nodes(childrenOf(node, 'all'), site);
      for (const branch of childrenOf(node, 'branch', 'test')) this.list([branch], site);
      for (const other of childrenOf(node, 'other')) this.list([other], this.site(site.where, [other], site));
      if (traitsOf(node).expects === 'keys') this.shape(node, site);
      else this.keys(shapeKeys([node]), site, undefined);
    }
  }

  private shape(node: Node, site: Site): void {
    const containers = containersIn({ nodes: [...site.written], below: new Map(), declared: site.declared }, site);
    const own = containers.find(({ metadata }) => !metadata);
    const shape = {
      metadata: undefined,
      keys: own?.keys ?? shapeKeys([node]),
      open: own?.open || containers.length > 1,
    };
    const holder = (site.isInstance && site.owner) || shape;
    this.keys(shapeKeys([node]), { ...site, holder, model: site.model ?? (site.where ? undefined : holder) }, holder);
  }

  /** `container` is the object that has these keys. It is `undefined` for a collection, which names pass over. */
  private keys(keys: ShapeKeys, outer: Site, container: Container | undefined): void {
    for (const [segment, { nodes, below }] of keys) {
      const whole = container?.keys.get(segment) ?? { nodes, below };
      const site = this.site(whereInside(outer.where, segment), whole.nodes, outer);
      const inner = container && segment !== EVERY ? { ...site, owner: container } : site;
      this.list(nodes, inner);
      if (!below.size) continue;
      const containers = containersIn(whole, inner);
      const known = mergeKeys(containers.find(({ metadata }) => !metadata)?.keys ?? new Map(), below);
      this.keys(below, inner, { metadata: undefined, keys: known, open: containers.length > 1 });
    }
  }
}
