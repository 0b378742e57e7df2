import { beforeEach } from 'vitest';
import { shared } from '../../src/core/shared.js';
import { configure } from '../../src/model/configure.js';

/** Puts the configuration back to the defaults, with the executor that this project tests. */
function reset() {
  shared.setup = undefined;
  configure({ jit: process.env.JIT !== 'false' });
}

reset();
beforeEach(reset);
