import { shared } from '../core/shared.js';
import type { Class, Keyed } from '../core/values.js';
import { findDescriptor, GUARDED, type Member, STAND_IN } from '../metadata/model-metadata.js';
import { type Code, js, quote, Unit } from '../runtime/code.js';
import type { Build, Job } from './job.js';
import { withoutGuards } from './lifted.js';

/** A member that input may be copied into. */
export interface Target {
  readonly member: Member;
  readonly build: Build | undefined;
}

/** Copies the members of plain input into an instance. */
export type Copy = (input: Keyed, instance: Keyed, job: Job) => void;

/** Files the note on a member that was just built. */
function fileNote(instance: Keyed, name: string, job: Job): void {
  job.file(instance, name, (value) => withoutGuards(instance, () => Reflect.set(instance, name, value)));
}

/** Stores through a setter, which is the user's code: it sees no value that is known to be bad, and it may throw. */
function setMember({ member, build }: Target, given: unknown, instance: Keyed, job: Job): void {
  const value = given !== undefined && build ? build(given, job) : given;
  if (!job.note) {
    if (!member.readable) job.note = { kind: 'unreadable', value };
    try {
      if (given !== undefined) instance[member.name] = value;
    } catch (error) {
      job.note = { kind: 'thrown', value, error };
    }
  }
  fileNote(instance, member.name, job);
}

const ownValue = (input: Keyed, name: string): unknown => (Object.hasOwn(input, name) ? input[name] : undefined);

const hasSetter = (model: Class, { member }: Target): boolean => !!findDescriptor(model.prototype, member.name)?.set;

export function interpretCopy(model: Class, targets: readonly Target[]): Copy {
  const setters = targets.map((target) => hasSetter(model, target));
  return (input, instance, job) =>
    targets.forEach((target, index) => {
      const { name } = target.member;
      const given = ownValue(input, name);
      if (setters[index]) setMember(target, given, instance, job);
      else if (given !== undefined) {
        instance[name] = target.build ? target.build(given, job) : given;
        if (job.note) fileNote(instance, name, job);
      }
    });
}

/** The same as generated code, where every read and store has a site of its own and so stays fast. */
function emitCopy(model: Class, targets: readonly Target[], unit: Unit): Code {
  const lines = targets.map((target) => {
    const key = quote(target.member.name);
    const own = js`${unit.constant(ownValue)}(input,${key})`;
    if (hasSetter(model, target)) return js`${unit.constant(setMember)}(${unit.constant(target)},${own},instance,job);`;
    // Input inherits from `Object.prototype` at most, so a key that is not there must be the input's own.
    const read = js`given=${unit.constant(Object.prototype)}[${key}]===undefined?input[${key}]:${own};`;
    if (!target.build) return js`${read}if(given!==undefined)instance[${key}]=given;`;
    const note = js`if(job.note!==undefined)${unit.constant(fileNote)}(instance,${key},job);`;
    return js`${read}if(given!==undefined){instance[${key}]=${unit.constant(target.build)}(given,job);${note}}`;
  });
  return js`let given;${lines}`;
}

export function compileCopy(model: Class, targets: readonly Target[]): Copy | undefined {
  const unit = new Unit();
  return unit.link(js`input,instance,job`, emitCopy(model, targets, unit));
}

/** Generates the whole build of a class that needs nothing but `new` and the copy. Unusual input goes to `otherwise`. */
export function compileBuild(model: Class, targets: readonly Target[], otherwise: Build): Build | undefined {
  const unit = new Unit();
  const [object, state] = [unit.constant(Object), unit.constant(shared)];
  // Reading `constructor` first tells the engine the input's shape, and with it the prototype.
  const isUnusual = js`input===null||input===undefined||input.constructor!==${object}||${object}.getPrototypeOf(input)!==${object}.prototype`;
  // Lifting guards takes a third of the time of a small object, so it is done only where there may be any.
  const isGuarded = GUARDED in model || targets.some((target) => hasSetter(model, target));
  const lifts = isGuarded ? js`true` : js`instance[${unit.constant(STAND_IN)}]!==undefined`;
  const lift = js`const instance=new ${unit.constant(model)}(),lifts=${lifts},outer=${state}.writing;if(lifts)${state}.writing=instance;`;
  const copy = js`try{${emitCopy(model, targets, unit)}}finally{if(lifts)${state}.writing=outer;}`;
  return unit.link(
    js`input,job`,
    js`if(${isUnusual})return ${unit.constant(otherwise)}(input,job);${lift}${copy}return instance;`,
  );
}
