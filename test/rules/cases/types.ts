import { Readable, Writable } from 'node:stream';
import * as is from '../../../src/rules/types.js';
import type { RuleCase } from '../../support/rule-case.js';

class Parcel {}
class Letter extends Parcel {}

export const cases: RuleCase[] = [
  { rule: is.nil, valid: [null, undefined], invalid: ['', 0, false, Number.NaN], differs: '`undefined` passes too.' },
  { rule: is.boolean, valid: [true, false], invalid: ['true', 1, null] },
  { rule: is.integer, valid: [42, -7, 0, 1e21], invalid: [4.2, '42', 42n, Number.NaN, Infinity] },
  {
    rule: is.float,
    valid: [4.2, 4, -0],
    invalid: ['4.2', Number.NaN, Infinity, 4n],
    differs: 'Whole numbers pass; `NaN` and the infinities fail.',
  },
  { rule: is.number, valid: [4.2, 4, Number.MAX_VALUE], invalid: [Number.NaN, '4', -Infinity, 4n] },
  { rule: is.bigint, valid: [42n, 0n], invalid: [42, '42n'] },
  { rule: is.string, valid: ['tea', ''], invalid: [42, ['tea'], undefined] },
  { rule: is.scalar, valid: ['tea', 4, false, 4n], invalid: [['tea'], null, {}, Symbol('tea')] },
  {
    rule: is.array,
    valid: [['tea'], []],
    invalid: [{ length: 0 }, 'tea', new Set(), new Uint8Array()],
    differs: 'Only a JavaScript array passes. A plain object fails.',
  },
  {
    rule: is.object,
    valid: [{ size: 4 }, new Parcel(), new Map(), Object.create(null)],
    invalid: [[4], null, 'tea', Parcel],
  },
  {
    rule: is.callable,
    valid: [Math.abs, Parcel, async () => {}],
    invalid: ['abs', {}],
    shown: ['Math.abs', "'abs'"],
    differs: "A function's name fails.",
  },
  {
    rule: is.iterable,
    valid: [['tea'], new Set(), new Map(), { *[Symbol.iterator]() {} }],
    invalid: ['tea', { size: 4 }, null],
  },
  {
    rule: is.countable,
    valid: [['tea'], new Set(), new Map(), new Uint8Array(2)],
    invalid: ['tea', { length: 1 }, { *[Symbol.iterator]() {} }, new DataView(new ArrayBuffer(1))],
  },
  {
    rule: is.resource,
    valid: [
      new ReadableStream(),
      new WritableStream(),
      Readable.from([]),
      new Writable(),
      { fd: 3, close() {} },
      { [Symbol.dispose]() {} },
      { [Symbol.asyncDispose]() {} },
    ],
    invalid: ['notes.txt', 3, { pipe() {} }, { close() {} }, null],
    shown: ['new ReadableStream()', "'notes.txt'"],
    differs: 'A stream, file handle or disposable stands for a PHP resource.',
  },
  {
    rule: is.type,
    args: ['int', 'string'],
    valid: [4, 'tea'],
    invalid: [4.2, null, []],
    differs: 'It also knows the results of `typeof`.',
  },
  {
    rule: is.type,
    args: [['NULL', 'array', 'symbol']],
    valid: [null, undefined, [], Symbol('tea')],
    invalid: [{}, ''],
  },
  { rule: is.type, args: ['object'], valid: [{}], invalid: [[], null] },
  {
    rule: is.typeDebug,
    args: ['int'],
    valid: [4],
    invalid: [4.2, '4', 4n, true, null, []],
    differs: 'A plain object is `Object`, and a function `function`.',
  },
  { rule: is.typeDebug, args: ['Parcel'], valid: [new Parcel()], invalid: [new Letter(), Parcel, {}] },
  {
    rule: is.typeDebug,
    args: ['Object'],
    valid: [{}, Object.create(null), Object.create({})],
    invalid: [[], new Parcel()],
  },
];
