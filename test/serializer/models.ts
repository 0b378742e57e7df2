import { Each, Entries, is, Nullable, Optional, Rule, Type, Valid, Variant } from 'rulebound';

export class Author {
  @Rule('required&string') name = 'Anon';
  books = [];
}

export class Book {
  @is.string() title = 'Untitled';
  @Optional() @Valid(() => Author) author;
}

export class Link {
  @Optional() @Valid(() => Link) next;
}

export const url = {
  name: 'url',
  test: (value) => value instanceof URL,
  serialize: (value) => value.href,
  deserialize: (href) => new URL(href),
};

export class Place {
  @Type('string') @is.min(1) city = 'Ulm';
  @Optional() @Type('int') floor;
}

export class Line {
  @is.string() sku = '';
  @Type('float') price = 0;
  @Type('int[]') sizes = [];
}

export class Card {
  @is.equals('card') kind = 'card';
  @Type('int') digits = 0;
}

export class Cash {
  @is.equals('cash') kind = 'cash';
  @Type('bool') counted = false;
}

export class Order {
  @Type('bigint') id = 1n;
  @Type('datetime') placed = new Date(0);
  @Type('bool') paid = true;
  @Nullable() @Type('int') rating = null;
  @Optional() @is.email() email;
  @Each('string') tags = [];
  @Valid(() => Place) home = new Place();
  @Optional() @Valid(() => Place) work;
  @Each(Valid(() => Line)) lines = [];
  @Entries('string', Type('int')) stock = {};
  @Variant('kind', { card: () => Card, cash: () => Cash }) payment = new Cash();
}

/** Text of version 1 with these nodes. */
export const textOf = (nodes, root = [0]) => JSON.stringify({ format: 'rulebound/graph', version: 1, root, nodes });

/** A value inside `depth` wrappers. */
export function nest(depth, wrap, innermost?) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}
