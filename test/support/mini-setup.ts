import { configure } from 'rulebound/mini';
import { afterAll, beforeEach, expect } from 'vitest';
import { shared } from '../../src/core/shared.js';
import { stepCompiler } from '../../src/runtime/execute.js';
import { builtinNames } from './mini-entry.js';

configure(builtinNames);
beforeEach(() => configure(builtinNames));

// A file that loaded the main entry would have tested that one, and so would every file after it.
afterAll(() => {
  expect([stepCompiler.part, shared.onFirstUse]).toEqual([undefined, undefined]);
});
