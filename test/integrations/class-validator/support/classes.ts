import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import * as theirs from 'class-validator';
import { CHECKS } from './checks.js';

// Random classes with the decorators of both libraries, and random input for them.

export const KEYS = ['a', 'b', 'c', 'd', '7', 'it"s $value'];
const ODD_KEYS = [
  'extra',
  '_hidden',
  'renamed',
  'toString',
  'hasOwnProperty',
  '__proto__',
  'constructor',
  'total',
  'sum',
];
export const GROUPS = [['x'], ['y'], ['x', 'y'], []];

const FREQUENT = /^(Is(String|Int|Number|Email|Enum|Defined|NotEmpty)|(Min|Max)?Length|M(in|ax|atches)|ArrayM..Size)$/;
const COMMON = CHECKS.filter(([name]) => FREQUENT.test(name));

/** The calls of the classes' own functions, which must be the same for both libraries. */
export const calls = [];

/** The names of the decorators that have been applied. */
export const used = new Set();

const instances = new WeakMap();
// The default container searches a list of every validator that it has ever made.
theirs.useContainer({ get: (type) => instances.get(type) ?? instances.set(type, new type()).get(type) });

const ticks = async (count, result) => (count ? ticks(count - 1, await result) : result);
const kindOf = (value) => (Array.isArray(value) ? 'array' : typeof value);

function decoratorOptions(random, plain) {
  if (random.chance(0.5)) return undefined;
  const messages = [
    '$property of $target: $value, not $constraint1',
    '',
    (args) => `${args.property} ${kindOf(args.value)} $target`,
  ];
  return random.some(0.22, {
    each: [true],
    message: messages,
    context: [{ code: 1 }, { level: 2 }],
    validateIf: [(object) => object.a !== 1, (_, value) => typeof value === 'string'],
    ...(!plain && { groups: GROUPS, always: [true, false] }),
  });
}

function customValidator(random, plain) {
  const [delay, passes] = [random.below(4), random.pick(['string', 'number', 'object'])];
  const [isAsync, throws, yes] = [random.chance(0.4), !plain && random.chance(0.05), random.pick([true, 1, 'yes'])];
  const validate = (value, args) => {
    calls.push(['validate', args.targetName, args.property, kindOf(value), kindOf(args.value), args.constraints]);
    if (throws && value === null) throw new Error('It is null.');
    const result = typeof value === passes ? yes : undefined;
    return isAsync && value !== 1 ? ticks(delay, result) : result;
  };
  const message = random.pick([undefined, () => '$property is odd', (args) => `not ${args.constraints}`]);
  return { validate, ...(message && { defaultMessage: message }) };
}

function customDecorator(random, options, plain) {
  const validator = customValidator(random, plain);
  const async = random.chance(0.3);
  // Some have the name of a built-in decorator.
  const name = random.pick(['odd', 'even', 'min', 'isEmail', 'maxLength', 'isDefined', undefined]);
  if (random.chance(0.5)) return ['ValidateBy', [{ name, constraints: [2], async, validator }, options]];
  class Custom {}
  Object.assign(Custom.prototype, validator);
  used.add('ValidatorConstraint');
  theirs.ValidatorConstraint({ name, async })(Custom);
  return ['Validate', random.chance(0.5) ? [Custom, [1, 'z'], options] : [Custom, options]];
}

/** A decorator of class-validator as its name, its arguments, and some values to try it on. */
function validatorDecorator(random, plain) {
  const options = decoratorOptions(random, plain);
  const roll = random.below(100);
  if (roll < 60) {
    const [name, [argumentLists, values]] = random.pick(roll < 30 ? COMMON : CHECKS);
    return [name, [...random.pick(argumentLists), options], values];
  }
  if (roll < 72) return customDecorator(random, options, plain);
  if (roll < 82) return ['IsOptional', [options]];
  if (roll < 88) return ['ValidateIf', [random.pick([(object) => object.b, (_, value) => value !== '']), options]];
  return [roll < 92 ? 'Allow' : roll < 96 && !plain ? 'ValidatePromise' : 'ValidateNested', [options]];
}

function transformerDecorator(random, classes) {
  const direction = () => random.some(0.25, { toClassOnly: [true], toPlainOnly: [true] });
  const filters = () => random.some(0.2, { groups: GROUPS, since: [2], until: [2] });
  const roll = random.below(100);
  if (roll < 30) {
    const type = random.pick([Number, String, Boolean, Date, Object, Array, Buffer, undefined, ...classes]);
    return random.chance(0.1) ? Type() : Type(() => type);
  }
  if (roll < 34) {
    const subTypes = classes.map((value, index) => ({ name: index ? `k${index}` : 'a', value }));
    return Type(() => classes[0], {
      discriminator: { property: 'a', subTypes },
      keepDiscriminatorProperty: random.chance(0.5),
    });
  }
  if (roll < 60) {
    const change = random.pick([
      (value) => value,
      (value) => [value],
      () => undefined,
      (value) => value ?? 'default',
      () => new Map([['k', 1]]),
    ]);
    const transform = ({ value, key, obj, type, options }) => {
      calls.push(['transform', kindOf(value), key, Object.keys(obj), type, { ...options }]);
      return change(value);
    };
    return Transform(transform, { ...direction(), ...filters() });
  }
  if (roll < 88) return Expose({ ...random.some(0.4, { name: ['renamed', 'b'] }), ...direction(), ...filters() });
  return Exclude(direction());
}

/** Forgets all classes. class-validator's look-ups get slower with every class that it knows. */
function clearStores() {
  theirs.getMetadataStorage().validationMetadatas.clear();
  defaultMetadataStorage.clear();
  defaultMetadataStorage._transformMetadatas.clear();
}

function blankClass(random, name, parent = Object) {
  const defaults = random.some(0.1, { a: [1], b: ['default'], d: [() => 1] });
  const Base = parent === Object ? class {} : parent;
  const model = class extends Base {
    constructor() {
      super();
      Object.assign(this, defaults);
    }
    get total() {
      return this.a;
    }
    sum() {
      return [this.b];
    }
  };
  return Object.defineProperty(model, 'name', { value: name });
}

/** Makes a few classes. `plain` leaves out groups, promises, validators that throw, and class-transformer. */
export function randomClasses(random, { plain = false } = {}) {
  clearStores();
  const classes = [];
  /** The values that are worth trying for each key. */
  const hints = new Map(KEYS.map((key) => [key, []]));
  for (const name of ['One', 'Two', 'Three', 'Four']) {
    classes.push(blankClass(random, name, random.chance(0.5) ? random.pick(classes) : undefined));
  }
  const decorate = (model) => {
    const key = random.pick(KEYS);
    const declared = random.pick([String, Number, Boolean, Date, Array, Object, Array, Set, Map, random.pick(classes)]);
    if (!plain && random.chance(0.4)) Reflect.defineMetadata('design:type', declared, model.prototype, key);
    if (random.chance(0.2)) {
      const nested = random.pick(classes);
      theirs.ValidateNested(decoratorOptions(random, plain))(model.prototype, key);
      Type(() => nested)(model.prototype, key);
      hints.get(key).push('object', 'object', 'objects', 'objects');
    }
    for (const [name, args, values = []] of random.times(3, () => validatorDecorator(random, plain))) {
      used.add(name);
      Reflect.get(theirs, name)(...args)(model.prototype, key);
      hints.get(key).push(...values);
    }
    if (plain) return;
    if (random.chance(0.35))
      transformerDecorator(random, classes)(model.prototype, random.chance(0.1) ? random.pick(['total', 'sum']) : key);
    if (random.chance(0.03)) random.pick([Expose, Exclude])()(model);
  };
  for (const model of classes) random.times(5, () => decorate(model));
  return { classes, hints, decorate };
}

const oddValues = (random, inner) => [
  () => new Date(5),
  () => new Set(random.times(2, inner)),
  () => new Map(random.times(2, (index) => [random.pick([index, String(1 - index), 'key']), inner()])),
  () => Object.assign([], { 1: inner(), 3: inner() }),
  () => Object.assign(Object.create(null), { a: 1 }),
  () => Buffer.from('ab'),
  () => new Uint8Array(2),
  () => Object('text'),
  () => 10n,
  () => () => 'called',
  () => Object.setPrototypeOf({ 0: 1 }, []),
];

/** Input for the classes. With `json`, it has only what JSON has. */
export function randomInput(random, hints, { json = false, promises = false } = {}) {
  const value = (key, depth) => {
    const inner = () => value(key, depth + 1);
    const hinted = hints.get(key) ?? [];
    const roll = random.below(100);
    if (roll < 60 && hinted.length) {
      const hint = random.pick(hinted);
      if (hint !== 'object' && hint !== 'objects')
        return random.chance(0.15) ? [structuredClone(hint)] : structuredClone(hint);
      if (depth < 3) return hint === 'object' ? object(depth + 1) : random.times(2, () => object(depth + 1));
    }
    if (roll < 82 || depth > 2)
      return random.pick([null, undefined, '', 'a', 'k1', '12', ' $& $1 ', 0, 1, -0, 2.5, NaN, true, false]);
    if (roll < 88) return random.times(3, inner);
    if (roll < 93 || json) return object(depth + 1);
    return promises && roll < 97 ? ticks(random.below(3), inner()) : random.pick(oddValues(random, inner))();
  };
  const object = (depth) => {
    const keys = [...KEYS.filter(() => random.chance(0.75)), ...ODD_KEYS.filter(() => !json && random.chance(0.04))];
    if (random.chance(0.3)) keys.reverse();
    return Object.fromEntries(keys.map((key) => [key, value(key, depth)]));
  };
  return json || random.chance(0.93) ? object(0) : value('a', 1);
}

export const randomValidatorOptions = (random) =>
  random.chance(0.15)
    ? undefined
    : random.some(0.2, {
        whitelist: [true],
        forbidNonWhitelisted: [true],
        stopAtFirstError: [true],
        skipMissingProperties: [true, 1],
        skipNullProperties: [true],
        skipUndefinedProperties: [true],
        forbidUnknownValues: [true, false, false],
        dismissDefaultMessages: [true],
        always: [true],
        strictGroups: [true],
        groups: GROUPS,
        validationError: [{ target: false }, { value: false }, { target: null, value: true }],
        ...(random.chance(0.4) && { whitelist: [true], forbidUnknownValues: [false] }),
      });

export const randomTransformOptions = (random) =>
  random.chance(0.3)
    ? undefined
    : {
        ...random.some(0.25, {
          enableImplicitConversion: [true],
          exposeDefaultValues: [true],
          exposeUnsetFields: [false, undefined],
          groups: GROUPS,
          version: [1, 2],
        }),
        ...random.some(0.06, {
          excludeExtraneousValues: [true],
          strategy: ['excludeAll', 'exposeAll'],
          excludePrefixes: [['_']],
          ignoreDecorators: [true],
          enableCircularCheck: [true],
        }),
      };
