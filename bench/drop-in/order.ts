// The order as an app has it for class-validator. Both sides of the benchmark use these very classes.
import 'reflect-metadata';
import { Type } from 'class-transformer';
import * as cv from 'class-validator';
import { SKU, STATUSES, ZIP } from '../../data.js';

class Address {
  @cv.IsString() @cv.Length(1, 100) street!: string;
  @cv.IsString() @cv.Length(1, 60) city!: string;
  @cv.Matches(ZIP) zip!: string;
}

class Line {
  @cv.Matches(SKU) sku!: string;
  @cv.IsString() @cv.IsNotEmpty() @cv.MaxLength(100) title!: string;
  @cv.IsInt() @cv.Min(1) @cv.Max(999) quantity!: number;
  @cv.IsNumber() @cv.Min(0) price!: number;
}

export class Order {
  @cv.IsUUID() id!: string;
  @cv.IsEmail() email!: string;
  @cv.IsIn(STATUSES) status!: string;
  @cv.IsString() @cv.Length(2, 80) name!: string;
  @cv.IsOptional() @cv.IsString() note?: string;
  @cv.ValidateNested() @Type(() => Address) address!: Address;
  @cv.ArrayMinSize(1) @cv.ArrayMaxSize(100) @cv.ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}
