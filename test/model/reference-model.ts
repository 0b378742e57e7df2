// What the manual says about inheritance, groups, presence, When, choices, partial and derived classes, written as
// plainly as possible. It shares no code with the library, and knows nothing of plans.

const isBlank = (value) => value === undefined || value === null || value === '';

const RULES = {
  integer: (value) => Number.isInteger(value),
  string: (value) => typeof value === 'string',
  two: (value) => value === 2,
  nested: (value) => typeof value === 'object' && value !== null && Number.isInteger(value.zip),
};

const isPresence = ({ kind }) => ['mandatory', 'mandatoryIf', 'optional', 'nullable'].includes(kind);
const isMandatory = ({ kind }) => kind.startsWith('mandatory');

/** The constraints as if those that the groups leave out had not been written. */
function written(list, groups) {
  return list.flatMap((each) => {
    if (each.group && !groups.includes(each.group)) return [];
    if (each.kind === 'when') return { ...each, yes: written(each.yes, groups), no: written(each.no, groups) };
    if (each.kind !== 'or') return each;
    const alternatives = each.alternatives.map((one) => written(one, groups)).filter((one) => one.length);
    return alternatives.length ? { ...each, alternatives } : [];
  });
}

const withoutMandatory = (list) =>
  list
    .filter((each) => !isMandatory(each))
    .map((each) =>
      each.kind === 'when' ? { ...each, yes: withoutMandatory(each.yes), no: withoutMandatory(each.no) } : each,
    );

const hasMandatory = (list) =>
  list.some((each) => isMandatory(each) || (each.kind === 'when' && hasMandatory([...each.yes, ...each.no])));

/** Whether a value must be there, by a Mandatory of the list or of a branch that is taken. */
const isDemanded = (list, flag) =>
  list.some(
    ({ kind, yes, no }) =>
      kind === 'mandatory' ||
      (kind === 'mandatoryIf' && flag) ||
      (kind === 'when' && isDemanded(flag ? yes : no, flag)),
  );

const isSkipped = (list, value) =>
  list.some(({ kind }) =>
    kind === 'mandatoryIf'
      ? isBlank(value)
      : (kind === 'optional' && value === undefined) ||
        (['optional', 'nullable', 'undefinable'].includes(kind) &&
          value === (kind === 'undefinable' ? undefined : null)),
  );

function holds(list, value, flag, partial) {
  if (isBlank(value) && isDemanded(list, flag)) return false;
  if (isSkipped(list, value)) return true;
  return list.every(({ kind, name, yes, no, alternatives }) => {
    if (kind === 'rule')
      return (
        RULES[name](value) ||
        (partial && name === 'nested' && typeof value === 'object' && value !== null && value.zip === undefined)
      );
    if (kind === 'when') return holds(flag ? yes : no, value, flag, partial);
    if (kind !== 'or') return true;
    const isAbsence = (one) => one.every((each) => each.kind === 'optional' || each.kind === 'nullable');
    return alternatives.some((one) => (isAbsence(one) ? isSkipped(one, value) : holds(one, value, flag, partial)));
  });
}

function extend(member = { list: [], partial: false }, own) {
  if (own.some(({ kind }) => kind === 'override')) return { list: own, partial: false };
  let { list, partial } = member;
  if (own.some(isPresence)) list = withoutMandatory(list.filter((each) => !isPresence(each)));
  if (own.some(isMandatory)) partial = false;
  if (partial && hasMandatory(own)) [list, partial] = [[...withoutMandatory(list), { kind: 'undefinable' }], false];
  return { list: [...list, ...own], partial };
}

/** The members and defaults that a class has after these steps of deriving it, under the groups of a call. */
export function classAfter(steps, groups) {
  let members = {};
  let defaults = {};
  const dropped = new Set();
  for (const step of steps) {
    if (step.kind === 'extend') {
      for (const [key, own] of Object.entries(step.members)) members[key] = extend(members[key], written(own, groups));
      defaults = { ...defaults, ...step.defaults };
    } else if (step.kind === 'partial') {
      members = Object.fromEntries(Object.entries(members).map(([key, member]) => [key, { ...member, partial: true }]));
    } else {
      const stays = ([key]) => step.keys.includes(key) === (step.kind === 'pick');
      for (const [key] of Object.entries(members).filter((entry) => !stays(entry))) dropped.add(key);
      [members, defaults] = [members, defaults].map((table) => Object.fromEntries(Object.entries(table).filter(stays)));
    }
  }
  return { members, defaults, dropped };
}

/** The keys whose values are not valid. */
export function invalidKeys({ members }, data, partial = false) {
  const flag = data.flag === true;
  const isValid = ([key, member]) =>
    (data[key] === undefined && (partial || member.partial)) || holds(member.list, data[key], flag, partial);
  return Object.entries(members)
    .filter((entry) => !isValid(entry))
    .map(([key]) => key)
    .sort();
}

/** The data that parsing gives. */
export function parsed({ members, defaults, dropped }, input, { partial, unknown }) {
  const data = {};
  for (const [key, member] of Object.entries(members)) {
    data[key] = input[key] !== undefined || partial || member.partial ? input[key] : defaults[key];
  }
  if (unknown === 'keep')
    for (const key of Object.keys(input)) if (!(key in members) && !dropped.has(key)) data[key] = input[key];
  return data;
}

/** The data after a patch, whether or not that is valid. */
export const patched = ({ members }, data, patch) => ({
  ...data,
  ...Object.fromEntries(Object.entries(patch).filter(([key]) => key in members)),
});
