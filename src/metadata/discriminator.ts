import { DefinitionError } from '../core/errors.js';
import { splitPath } from '../core/path.js';
import type { Class } from '../core/values.js';
import { isObject, isPlainObject, readKey } from '../core/values.js';
import { withDescendants } from '../tree/kinds.js';
import type { VariantNode } from '../tree/nodes.js';
import { designType } from './declarations.js';
import { styledKey } from './key-style.js';
import { metadataOf } from './model-metadata.js';
import { classesOf } from './nested-models.js';

/** The way to the value that selects the class of a `Variant`. */
export interface Discriminator {
  /** The key as it was written. An object that has a key with these very dots needs no path. */
  readonly text: string;
  /** The path in an instance. */
  readonly names: readonly string[];
  /** The path in input. */
  readonly keys: readonly string[];
}

type Link = readonly [name: string, key: string];

/** Follows a path through a class and its nested models. A step may be written as a member's name or as its key. */
function linksIn(model: Class | undefined, [segment, ...rest]: readonly string[]): Link[] {
  if (segment === undefined) return [];
  const { members = [], options } = metadataOf(model) ?? {};
  const member = members.find(({ name }) => name === segment) ?? members.find(({ inputKey }) => inputKey === segment);
  if (!member) return [[segment, styledKey(segment, options?.keys)], ...linksIn(undefined, rest)];
  const scope = { declared: () => designType(model as Class, member.key) };
  const [nested] = rest.length
    ? withDescendants(member.nodes, 'all').flatMap((node) => classesOf(node, scope) ?? [])
    : [];
  return [[member.name, member.inputKey], ...linksIn(nested, rest)];
}

/** Resolves the key of a `Variant` against its classes. */
export function discriminatorOf({ key: text, models }: VariantNode): Discriminator {
  const classes = [...models.values()].map((thunk) => thunk()).filter((model) => metadataOf(model));
  const isMember = classes.some((model) =>
    metadataOf(model)?.members.some(({ name, inputKey }) => [name, inputKey].includes(text)),
  );
  const segments = isMember ? [text] : splitPath(text).map((segment) => segment ?? '*');
  const [links = linksIn(undefined, segments), ...others] = classes.map((model) => linksIn(model, segments));
  if (others.some((other) => JSON.stringify(other) !== JSON.stringify(links))) {
    throw new DefinitionError(`The classes of a Variant must all give "${text}" the same name and the same key.`);
  }
  return { text, names: links.map(([name]) => name), keys: links.map(([, key]) => key) };
}

/** The discriminator for an object that has its key whole, dots and all. Any other object follows the path. */
export function discriminatorIn(discriminator: Discriminator, value: object): Discriminator {
  const { text, names } = discriminator;
  return names.length > 1 && readKey(value, text) !== undefined ? { text, names: [text], keys: [text] } : discriminator;
}

/** Selects a variant by the value of its discriminator. That is read as text, so `1` selects the entry `'1'`. */
export function variantFor<T>(variants: ReadonlyMap<string, T>, kind: unknown): T | undefined {
  return isObject(kind) || kind === undefined ? undefined : variants.get(String(kind));
}

/** Reads the discriminator of input or of an instance. Input may hold a ready instance, and the other way round. */
export function readDiscriminator(discriminator: Discriminator, value: object): unknown {
  const { names, keys } = discriminatorIn(discriminator, value);
  return names.reduce<unknown>(
    (at, name, index) => readKey(at, isPlainObject(at) ? (keys[index] as string) : name),
    value,
  );
}
