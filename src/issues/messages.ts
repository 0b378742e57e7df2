import type { MessageDefinition } from '../core/message.js';
import { isPlainObject } from '../core/values.js';

// The English messages for everything except rules and coercion. Each is a separate export, so that a bundle includes
// only those that it uses.

export const ROOT_LABEL: MessageDefinition = { code: 'label.root', message: 'Value' };
export const ITEM_LABEL: MessageDefinition = { code: 'label.item', message: '{label} (item {0})' };

export const MANDATORY: MessageDefinition = { code: 'mandatory', message: '{label} is required' };
/** For members that are each mandatory only while the others are absent. */
export const MANDATORY_EITHER: MessageDefinition = {
  code: 'mandatory',
  message: { either: 'Either {label} or {args} is required' },
};
export const FORBIDDEN: MessageDefinition = { code: 'forbidden', message: '{label} must be left empty' };
export const CALLBACK: MessageDefinition = { code: 'callback', message: '{label} is not valid' };
export const AND: MessageDefinition = { code: 'and', message: '{label} is not valid' };
export const NOT: MessageDefinition = { code: 'not', message: '{label} has a value that is not allowed' };
export const OR: MessageDefinition = { code: 'or', message: '{label} does not match any of the allowed forms' };
export const XOR: MessageDefinition = {
  code: 'xor',
  message: '{label} must meet one requirement or the other, but not both',
};
export const ONE: MessageDefinition = { code: 'one', message: '{label} must match exactly one of the allowed forms' };
export const SHAPE: MessageDefinition = { code: 'shape', message: '{label} must be an object' };
export const COLLECTION: MessageDefinition = {
  code: 'collection',
  message: '{label} must be a list or another collection',
};
export const SOME: MessageDefinition = { code: 'some', message: '{label} must contain at least one matching item' };
export const ENTRIES: MessageDefinition = { code: 'entries', message: '{label} must be an object of keys and values' };
export const VARIANT: MessageDefinition = { code: 'variant', message: '{label} must be {args}' };
export const UNKNOWN: MessageDefinition = { code: 'unknown', message: '{label} is not an allowed field' };
export const DEPTH: MessageDefinition = { code: 'depth', message: '{label} is nested too deeply' };
export const ITEMS: MessageDefinition = { code: 'items', message: '{label} has too many items to be checked' };

export const TUPLE: MessageDefinition = {
  code: 'tuple',
  message: {
    exact: '{label} must be a list of {0} {0|one:item|other:items}',
    range: '{label} must be a list of {0} to {1} {1|one:item|other:items}',
  },
};

export const SET: MessageDefinition = {
  code: 'set',
  variant: (value) => (Array.isArray(value) ? 'instance' : 'list'),
  message: { list: '{label} must be a list', instance: '{label} must be a Set' },
};

export const MAP: MessageDefinition = {
  code: 'map',
  variant: (value) => (isPlainObject(value) ? 'instance' : 'object'),
  message: {
    object: '{label} must be an object of keys and values',
    instance: '{label} must be a Map',
    duplicate: '{label} is given more than once',
  },
};

export const VALID: MessageDefinition = {
  code: 'valid',
  message: {
    missing: '{label} is required',
    object: '{label} must be an object',
    instance: '{label} is not the right kind of object',
    plain: '{label} is a plain object of unknown class: name the class with Valid(() => Class)',
  },
};

// The messages of `assertThat` for a value that a modifier cannot be applied to.

export const LENGTH_OF: MessageDefinition = { code: 'lengthOf', message: '{label} must have a length' };
export const LARGEST: MessageDefinition = {
  code: 'largest',
  message: '{label} must be a collection that has a largest item',
};
export const SMALLEST: MessageDefinition = {
  code: 'smallest',
  message: '{label} must be a collection that has a smallest item',
};
