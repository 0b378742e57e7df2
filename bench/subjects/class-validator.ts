import 'reflect-metadata';
import { plainToInstance, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { countMessages, SKU, STATUSES, ZIP } from '../data.js';

class Nested {
  @cv.IsString() label!: string;
  @cv.IsNumber() count!: number;
  @cv.IsBoolean() flag!: boolean;
}

class Small {
  @cv.IsNumber() id!: number;
  @cv.IsNumber() score!: number;
  @cv.IsString() name!: string;
  @cv.IsBoolean() active!: boolean;
  @cv.ValidateNested() @Type(() => Nested) nested!: Nested;
}

class Address {
  @cv.Length(1, 100) street!: string;
  @cv.Length(1, 60) city!: string;
  @cv.Matches(ZIP) zip!: string;
}

class Line {
  @cv.Matches(SKU) sku!: string;
  @cv.Length(1, 100) title!: string;
  @cv.IsInt() @cv.Min(1) @cv.Max(999) quantity!: number;
  @cv.Min(0) price!: number;
}

class Order {
  @cv.IsUUID() id!: string;
  @cv.IsEmail() email!: string;
  @cv.IsIn(STATUSES) status!: string;
  @cv.Length(2, 80) name!: string;
  @cv.ValidateNested() @Type(() => Address) address!: Address;
  @cv.ArrayMinSize(1) @cv.ArrayMaxSize(100) @cv.ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

class List {
  @cv.IsNotEmpty({ each: true }) @cv.IsInt({ each: true }) items!: number[];
}

const isValid = (instance) => cv.validateSync(instance, { stopAtFirstError: true }).length === 0;
const toOrder = (data) => plainToInstance(Order, data);
const messagesOf = (errors) =>
  errors.flatMap((e) => [...Object.values(e.constraints ?? {}), ...messagesOf(e.children)]);

export const works = {
  small: () => ({ prepare: (data) => plainToInstance(Small, data), run: isValid }),
  order: () => ({ prepare: toOrder, run: isValid }),
  faults: () => ({ prepare: toOrder, run: (order) => countMessages(messagesOf(cv.validateSync(order))) }),
  parse: () => ({ run: (data) => isValid(toOrder(data)) }),
  items: () => ({ prepare: (items) => Object.assign(new List(), { items }), run: isValid }),
  async: () => ({ prepare: toOrder, run: async (order) => (await cv.validate(order)).length === 0 }),
};
