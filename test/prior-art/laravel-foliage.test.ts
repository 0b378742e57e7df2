import { Compound, configure, defineRule, fromTree, Not, Shape, toTree, ValidationError } from 'rulebound';
import { expect, test } from 'vitest';
import { codes } from '../support/faults.js';

const hasPlan = defineRule({
  name: 'hasPlan',
  params: ['string'],
  test: (plan) => (user) => user.plan === plan,
  message: '{label} needs the {0} plan',
  negated: '{label} has the {0} plan',
});

const mayInvite = Compound(
  [Shape({ host: hasPlan('team') }), Shape({ host: hasPlan('solo'), guest: Not(hasPlan('free')) })],
  'or',
);

function stored() {
  configure({ rules: [hasPlan] });
  return fromTree(JSON.stringify(toTree(mayInvite)), { allow: ['hasPlan'] });
}

test.each([
  ['team', 'free', true],
  ['solo', 'solo', true],
  ['solo', 'free', false],
])('a stored tree aims one rule at two parts of the payload: %s invites %s', (host, guest, expected) => {
  expect(stored().isValid({ host: { plan: host }, guest: { plan: guest } })).toBe(expected);
});

test('a failure is thrown, or returned with its causes', () => {
  const payload = { host: { plan: 'solo' }, guest: { plan: 'free' } };
  expect(() => stored().check(payload)).toThrow(ValidationError);
  expect(codes({ issues: stored().validate(payload).issues[0].causes })).toEqual([
    'host: hasPlan',
    'guest: not.hasPlan',
  ]);
});
