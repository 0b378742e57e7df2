import { Controller, Get, Query } from '@nestjs/common';
import { ApiPropertyOptional, IntersectionType } from '@nestjs/swagger';
import { Type as TheirType } from 'class-transformer';
import { IsInt, IsOptional, Min } from 'class-validator';
import { Optional, Type } from 'rulebound';

const LOANS = [
  { title: 'The Salt Road', overdue: false },
  { title: 'A Year of Rivers', overdue: true },
  { title: 'Small Machines', overdue: false },
];

/** Not ported. */
class Paging {
  @ApiPropertyOptional() @IsOptional() @TheirType(() => Number) @IsInt() @Min(1) limit?: number;
}

/** Ported. */
class LoanFilter {
  @ApiPropertyOptional() @Optional() @Type('bool') overdue?: boolean;
}

class LoanQuery extends IntersectionType(Paging, LoanFilter) {}

@Controller('loans')
export class LoansController {
  @Get()
  list(@Query() { overdue, limit }: LoanQuery): typeof LOANS {
    return LOANS.filter((loan) => overdue === undefined || loan.overdue === overdue).slice(0, limit);
  }
}
