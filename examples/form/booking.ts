import { Mandatory, Optional, ref, Type } from 'rulebound';
import * as is from 'rulebound/rules';

/** A stay at the guest house. The form's controls have the names of these members. */
export class Booking {
  @Mandatory() @Type('string') @is.between(2, 80) name!: string;

  @Mandatory('IF NOT phone') @Type('email') email?: string;
  @Mandatory('IF NOT email') @Type('string') @is.phone() phone?: string;

  @Mandatory() @Type('date') arrival!: string;
  @Mandatory() @Type('date') @is.gt(ref('arrival')) departure!: string;

  @Mandatory() @Type('int') @is.between(1, 6) guests!: number;
  @Optional() @Type('float') @is.between(50, 5000) @is.decimalPlaces(2) deposit?: number;

  @Type('bool') business = false;
  @Mandatory('IF business') @Type('string') @is.max(80) company?: string;
}
