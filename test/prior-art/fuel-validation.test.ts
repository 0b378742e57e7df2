import { Callback, is, Optional, ref, schema, Transform } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faultsOf } from '../support/faults.js';

test('dotted keys and wildcards', () => {
  const keys = { 'choir.leader.name': 'required', 'choir.singers.*.voice': 'in:alto,bass' };
  expect(faultsOf(keys, { choir: { leader: {}, singers: [{ voice: 'bass' }, { voice: 'drum' }] } })).toEqual([
    'choir.leader.name: required',
    'choir.singers.1.voice: in',
  ]);
});

test('a field that matches another, or must differ from it', () => {
  const keys = {
    repeat: is.equals(ref('secret')),
    hint: [Optional({ blank: true }), Callback((hint, { owner }) => hint !== owner.secret || 'That gives it away')],
  };
  expect(faultsOf(keys, { secret: 'aria', repeat: 'aria', hint: '' })).toEqual([]);
  expect(faultsOf(keys, { secret: 'aria', repeat: 'area', hint: 'aria' })).toEqual([
    'repeat: equals',
    'hint: callback',
  ]);
});

test('plain functions test a value or change it', () => {
  const song = schema({
    key: [Transform((text) => text.toUpperCase()), 'in:C,G'],
    bars: Callback(Number.isSafeInteger),
  });
  expect(song.parse({ key: 'g', bars: 12 })).toEqual({ key: 'G', bars: 12 });
  expect(codes(song.safeParse({ key: 'h', bars: 1.5 }))).toEqual(['key: in', 'bars: callback']);
});
