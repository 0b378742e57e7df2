import { shared } from '../core/shared.js';
import { fillSlot } from '../core/slot.js';
import type { Class } from '../core/values.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { readDiscriminator } from '../metadata/discriminator.js';
import { GUARDED, STAND_IN } from '../metadata/guard-state.js';
import { type Code, js, numeral, quote, Unit } from '../runtime/code.js';
import { Deferred } from '../runtime/deferred.js';
import { isLiteral } from '../runtime/emitter.js';
import { coercionCompiler } from './coerce-with.js';
import type {
  CoerceFn,
  Coercion,
  FillFn,
  InstanceCoercion,
  ItemsCoercion,
  KeysCoercion,
  Target,
  VariantCoercion,
} from './coercion.js';
import {
  clearAbsent,
  deferError,
  deferKey,
  handleUnknownKeys,
  keepDiscriminator,
  ownValue,
  setKey,
  skipMember,
  storeMember,
} from './store.js';

/** Emits coercions as statements that reassign a variable. The variable is never `undefined` on entry. */
class CoercionEmitter extends Unit {
  emit(coercion: Coercion, value: Code): Code {
    switch (coercion.kind) {
      case 'call': {
        if (!coercion.fastPath) return this.call(coercion, value);
        const quick = js`typeof ${value}==="string"?${this.constant(coercion.fastPath)}(${value}):undefined`;
        return js`${value}=(${quick})??${this.constant(coercion.coerce)}(${value},run);`;
      }
      case 'sequence':
        return this.sequence(coercion.steps, value);
      case 'items':
        return this.items(coercion, value);
      case 'keys':
        return this.keys(coercion, value);
      case 'instance':
        return this.instance(coercion, value);
      case 'variant':
        return this.variant(coercion, value);
      default:
        return coercion satisfies never;
    }
  }

  private call({ coerce }: Coercion, value: Code): Code {
    return js`{${value}=${this.constant(coerce)}(${value},run);}`;
  }

  private isDeferred(value: Code): Code {
    return js`(typeof ${value}==="object"&&${value} instanceof ${this.constant(Deferred)})`;
  }

  private sequence([first, ...rest]: readonly Coercion[], value: Code): Code {
    if (!first) return js``;
    if (!rest.length) return this.emit(first, value);
    const goesOn = js`${value}!==undefined${first.defers ? js`&&!${this.isDeferred(value)}` : js``}`;
    return js`${this.emit(first, value)}if(${goesOn}){${this.sequence(rest, value)}}`;
  }

  /** Copies one item or key. A dynamic key may be `__proto__`, so it is set through `setKey`. */
  private part(coercion: Coercion | undefined, source: Code, copy: Code, key: Code, isDynamic = false): Code {
    const part = this.name();
    const defer = js`if(${this.isDeferred(part)})${part}=${this.constant(deferKey)}(${copy},${key},${part},run);`;
    const coerce =
      coercion && js`if(${part}!==undefined){${this.emit(coercion, part)}${coercion.defers ? defer : js``}}`;
    const store = isDynamic ? js`${this.constant(setKey)}(${copy},${key},${part});` : js`${copy}[${key}]=${part};`;
    return js`{let ${part}=${source}[${key}];${coerce ?? js``}${store}}`;
  }

  private items(coercion: ItemsCoercion, value: Code): Code {
    const { item, limit } = coercion;
    const [copy, index] = [this.name(), this.name()];
    const each = js`if(${copy}[${index}]!==undefined)${this.part(item, copy, copy, index)}`;
    const loop = item ? js`for(let ${index}=0;${index}<${copy}.length;${index}++)${each}` : js``;
    const isArray = js`Array.isArray(${value})&&${value}.length<=${numeral(limit)}`;
    return js`if(${isArray}){const ${copy}=${value}.slice();${loop}${value}=${copy};}else${this.call(coercion, value)}`;
  }

  /** The copy has its keys in the order of the input, so this loops over the input and not over the shape. */
  private keys(coercion: KeysCoercion, value: Code): Code {
    const { keys, others } = coercion;
    if ([...keys.keys()].some((name) => name in Object.prototype)) return this.call(coercion, value);
    const [copy, key] = [this.name(), this.name()];
    const cases = [...keys].map(
      ([name, part]) => js`case ${quote(name)}:${this.part(part, value, copy, quote(name))}break;`,
    );
    const rest = others === false ? js`` : js`default:${this.part(others, value, copy, key, true)}`;
    const isOwn = js`${this.constant(Object.prototype.hasOwnProperty)}.call(${value},${key})`;
    const loop = js`for(const ${key} in ${value})if(${isOwn})switch(${key}){${cases}${rest}}`;
    return js`if(${isLiteral(value, this)}){const ${copy}={};${loop}${value}=${copy};}else${this.call(coercion, value)}`;
  }

  /** `isChecked` says that the value is known to be a literal. */
  private instance(coercion: InstanceCoercion, value: Code, isChecked = false): Code {
    const { model, create, tracked, reach } = coercion.plan;
    if (tracked || create || coercion.plan.readInput) return this.call(coercion, value);
    const fill = reach === 1 || compiledFillOf(coercion);
    if (!fill) return this.call(coercion, value);
    const blank = js`new ${this.constant(model)}()`;
    // A class without nested classes is filled inline. Others get their own function, so that none grows too long.
    const make =
      fill === true
        ? js`const input=${value},instance=${blank};${this.fill(coercion)}${value}=instance;`
        : js`${value}=${this.constant(fill)}(${blank},${value},run);`;
    return isChecked ? js`{${make}}` : js`if(${isLiteral(value, this)}){${make}}else${this.call(coercion, value)}`;
  }

  private variant(coercion: VariantCoercion, value: Code): Code {
    const [key, ...deeper] = coercion.discriminator.keys as [string, ...string[]];
    const read = deeper.length
      ? js`${this.constant(readDiscriminator)}(${this.constant(coercion.discriminator)},${value})`
      : js`${value}[${quote(key)}]`;
    const cases = [...coercion.variants].map(
      ([kind, variant]) =>
        js`case ${quote(kind)}:${variant.kind === 'instance' ? this.instance(variant, value, true) : this.emit(variant, value)}break;`,
    );
    const kind = js`${isLiteral(value, this)}?${read}:undefined`;
    return js`switch(${kind}){${cases}default:${this.call(coercion, value)}}`;
  }

  private member(key: string, { member, coercion }: Target): Code {
    const [value, name, known] = [this.name(), quote(member.name), this.constant(member)];
    // Input inherits from `Object.prototype` at most, so any key that the prototype lacks is the input's own.
    const isOwn = js`${this.constant(Object.prototype)}[${quote(key)}]===undefined`;
    const read = js`let ${value}=${isOwn}?input[${quote(key)}]:${this.constant(ownValue)}(input,${quote(key)});`;
    const coerce = coercion ? this.emit(coercion, value) : js``;
    const general = js`${this.constant(storeMember)}(instance,${known},${value},run);`;
    if (!member.readable) {
      const skip = js`${this.constant(skipMember)}(instance,${known},run);`;
      return js`${read}if(${value}!==undefined){${coerce}${general}}else ${skip}`;
    }
    const set = js`instance[${name}]=${value};`;
    const assign = member.hasSetter
      ? js`try{${set}}catch(error){${this.constant(deferError)}(instance,${name},${value},error,run);}`
      : set;
    const store = coercion?.defers ? js`if(${this.isDeferred(value)})${general}else ${assign}` : assign;
    return js`${read}if(${value}!==undefined){${coerce}${store}}`;
  }

  private discriminator(model: Class, discriminator: Discriminator): Code {
    const [key, ...deeper] = discriminator.names as [string, ...string[]];
    const name = quote(key);
    const general = js`${this.constant(keepDiscriminator)}(instance,input,${this.constant(discriminator)});`;
    if (deeper.length || key in model.prototype || key === '~isValid') return general;
    const copy = js`instance[${name}]=input[${quote(discriminator.keys[0] as string)}];`;
    return js`if(!(${name} in instance))${copy}else if(instance[${name}]===undefined)${general}`;
  }

  private unknownKeys(coercion: InstanceCoercion): Code {
    const { plan, discriminator } = coercion;
    const known = [...plan.targets.keys(), ...(discriminator?.keys.length === 1 ? discriminator.keys : [])];
    const cases = known.map((key) => js`case ${quote(key)}:break;`);
    const handle = js`${this.constant(handleUnknownKeys)}(${this.constant(coercion)},instance,input,run);`;
    return js`scan:for(const key in input)switch(key){${cases}default:${handle}break scan;}`;
  }

  /** Fills `instance` from `input`. Every read and store is a statement of its own, and so stays fast. */
  fill(coercion: InstanceCoercion): Code {
    const { plan, discriminator } = coercion;
    const { model, targets, partial, create } = plan;
    const clear = partial.length ? js`${this.constant(clearAbsent)}(${this.constant(plan)},instance,input);` : js``;
    const copy = [...targets].map(([key, target]) => this.member(key, target));
    // Turning guards off takes a third of the time of a small object, so it is done only where there may be any.
    const mayBeGuarded = create || GUARDED in model || [...targets.values()].some(({ member }) => member.hasSetter);
    const isGuarded = mayBeGuarded ? js`true` : js`instance[${this.constant(STAND_IN)}]!==undefined`;
    const state = this.constant(shared);
    return js`${[
      js`const guarded=${isGuarded},outer=${state}.unguarded;if(guarded)${state}.unguarded=instance;`,
      js`try{${clear}${copy}}finally{if(guarded)${state}.unguarded=outer;}`,
      discriminator === undefined ? js`` : this.discriminator(model, discriminator),
      plan.unknownKeys === 'strip' ? js`` : this.unknownKeys(coercion),
    ]}`;
  }
}

/** The generated function that fills the instances of a class, unless the host forbids one. */
function compiledFillOf(coercion: InstanceCoercion): FillFn | false {
  if (coercion.compiledFill === undefined) {
    const unit = new CoercionEmitter();
    coercion.compiledFill =
      unit.link<FillFn>(js`instance,input,run`, js`${unit.fill(coercion)}return instance;`) ?? false;
  }
  return coercion.compiledFill;
}

function compileCoercion(coercion: Coercion): CoerceFn {
  if (coercion.kind === 'call') return coercion.coerce;
  const unit = new CoercionEmitter();
  return unit.link<CoerceFn>(js`value,run`, js`${unit.emit(coercion, js`value`)}return value;`) ?? coercion.coerce;
}

/** From now on, coercions run as generated code. */
export function useCoercionCompiler(): void {
  fillSlot(coercionCompiler, { compile: compileCoercion, fillOf: compiledFillOf });
}
