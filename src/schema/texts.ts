import { logicNode } from '../constraints/logic.js';
import type { Node } from '../core/tree.js';
import { inheriting } from '../engine/flatten.js';
import { isolate, replay } from '../engine/isolate.js';
import { judge } from '../engine/judge.js';
import { planList } from '../engine/plan-list.js';
import { planned } from '../engine/scope.js';
import { after, custom } from '../engine/steps.js';
import type { Fault, Texts } from '../report/fault.js';

function within(fault: Fault, scope: Fault['scope']): Fault {
  const { causes, gist } = fault;
  return {
    ...fault,
    scope: fault.scope ?? scope,
    causes: causes?.map((cause) => within(cause, scope)),
    gist: gist && within(gist, scope),
  };
}

/** Makes a schema's labels and messages part of its tree, so that they go wherever the schema is used. */
export function withTexts(node: Node, texts: Texts): Node {
  if (!texts.labels && !texts.messages) return node;
  return planned({ ...logicNode({ op: 'and', operands: [node] }), sealed: true }, (self, scope) => {
    const step = planList(
      self.operands.map((operand) => inheriting(operand, self.options)),
      scope,
    );
    return custom(
      (value, spot, failed) =>
        after(
          isolate(spot.run, () => judge(step, value, spot, failed)),
          (outcome) => replay(spot.run, outcome, (fault) => within(fault, { texts, spot })),
        ),
      { quiet: step, cautious: step.cautious },
    );
  });
}
