import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/object.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/object.js';

testRules(cases);

test.each([['needs a class', () => is.objectIsInstanceOf(() => {})]])(
  'a wrong argument is refused: %s',
  (reason, use) => {
    expect(use).toThrow(DefinitionError);
    expect(use).toThrow(reason);
  },
);
