import { beforeEach } from 'vitest';
import { shared } from '../../src/core/shared.js';
import { configure } from '../../src/model/configure.js';

/** Puts the configuration back to the defaults, with the executor that this project tests. */
function reset() {
  shared.setup = undefined;
  configure({ jit: process.env.JIT !== 'false', strict: false });
}

// `createValidator` does not read the configuration, and many tests define unsound models on purpose.
const { warn } = console;
console.warn = (...args) => {
  if (!String(args[0]).startsWith('rulebound: ')) warn(...args);
};

reset();
beforeEach(reset);
