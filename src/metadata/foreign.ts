import { shared } from '../core/shared.js';
import type { Class, Keyed } from '../core/values.js';
import type { Node } from '../tree/nodes.js';
import type { Declarations } from './declarations.js';
import type { Layer } from './inheritance.js';

/**
 * The one way in which another library's decorators become part of a model. `rulebound/class-validator/register` sets
 * it, and without that import there is none.
 */
export interface ForeignMetadata {
  /** What that library's decorators declare on the class itself. It is applied after `own`, the class's declarations. */
  declarations(model: Class, own: readonly Declarations[]): Declarations[];
  /** The final constraints of a member, given those that our rules of inheritance have left. */
  resolve(model: Class, nodes: Node[], layers: readonly Layer[]): Node[];
  /**
   * The function that renames and converts the keys of input before they are parsed, if the class needs one. This
   * folder cannot import the types of the planner and the run.
   */
  inputReader(model: Class, planner: never): ((input: Keyed, run: never) => Keyed) | undefined;
}

export const foreignMetadata = (): ForeignMetadata | undefined => shared.foreign as ForeignMetadata | undefined;

/** Makes all models see another library's decorators, including those that were planned already. */
export function setForeignMetadata(foreign: ForeignMetadata): void {
  shared.foreign = foreign;
  shared.revision++;
}
