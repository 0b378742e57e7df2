import { DefinitionError } from '../../core/errors.js';
import { useParseParts } from '../../full/parts.js';
import { setForeignMetadata } from '../../metadata/foreign.js';
import { foreignDeclarations } from './join/declarations.js';
import { inputReader } from './join/input-reader.js';
import { publishCoercions } from './join/publish-coercions.js';
import { publishConstraints } from './join/publish-constraints.js';
import { resolveMember } from './join/resolve.js';
import { connectTransformerStore } from './transformer-store.js';

// Importing this module joins rulebound and class-validator: each enforces the other's decorators from then on.

const REGISTERED = Symbol.for('rulebound.classValidatorRegistered');
const home = globalThis as { [REGISTERED]?: boolean };

// A program may use this entry without the main one, which would have added these.
useParseParts();

// A program may load both the ES and the CommonJS copy of this module.
if (!home[REGISTERED]) {
  if (!connectTransformerStore()) {
    throw new DefinitionError(
      "rulebound/class-validator/register cannot read class-transformer's decorators, because the bundle has two " +
        'builds of that package. Mark it as external, or alias "class-transformer" to "class-transformer/cjs/index.js".',
    );
  }
  setForeignMetadata({ declarations: foreignDeclarations, resolve: resolveMember, inputReader });
  publishConstraints();
  publishCoercions();
  home[REGISTERED] = true;
}
