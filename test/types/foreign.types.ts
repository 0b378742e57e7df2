import { schema } from 'rulebound';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

// Another library's schema judges and converts nothing.
const word = z.string().transform((text) => text.length);
expectTypeOf(schema({ word }).parse({ word: 'abc' }).word).toEqualTypeOf<string>();
