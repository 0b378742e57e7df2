import { defineType, is, Label, Mandatory, Not, Optional, SqlType, Transform, Type } from 'rulebound';

const yesNo = defineType({
  name: 'yesNo',
  convert: (cell) => {
    const match = /^(?:(ja|j|x|wahr|true|yes|1)|nein|n|falsch|false|no|0)$/i.exec(
      String(cell).normalize('NFKC').trim(),
    );
    return match ? match[1] !== undefined : undefined;
  },
  is: (value) => typeof value === 'boolean',
  message: '{label} must be "ja" or "nein"',
});

/** A cell that is formatted as an amount is exported with its currency. */
const withoutEuro = (cell: string): string => cell.replace(/^\s*(?:€|EUR)|(?:€|EUR)\s*$/, '');

/** The heading of each member's column. */
export const HEADINGS = {
  number: 'Bestellnummer',
  customer: 'Kunde',
  email: 'E-Mail',
  date: 'Datum',
  quantity: 'Stück',
  price: 'Preis',
  paid: 'Bezahlt',
} as const;

/** One row of the spreadsheet. */
export class Order {
  @Label(HEADINGS.number) @Mandatory() @Type('string') @SqlType('varchar(12)') number!: string;

  @Label(HEADINGS.customer)
  @Mandatory()
  @Transform((cell: string) => cell.replace(/\s+/g, ' '))
  @Type('string')
  @Not(is.matches(/\p{Cc}/u), { message: '{label} has an invisible control character' })
  @SqlType('varchar(80)')
  customer!: string;

  @Label(HEADINGS.email) @Optional() @Type('email') email?: string;
  @Label(HEADINGS.date) @Mandatory() @Type('date') date!: string;
  @Label(HEADINGS.quantity) @Mandatory() @Type('int') @is.min(1) quantity!: number;

  @Label(HEADINGS.price)
  @Mandatory()
  @Transform(withoutEuro)
  @Type('float')
  @SqlType('decimal(9,2) unsigned')
  price!: number;

  @Label(HEADINGS.paid) @Mandatory() @Type(yesNo) paid!: boolean;
}
