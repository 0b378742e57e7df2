import { Args, Guard, is, Mandatory, Optional, Returns, Rule, Transform, Type, update, Validatable } from 'rulebound';

/** A bank account that no assignment or method call can make invalid. Amounts are in cents. */
export class Account extends Validatable {
  @Guard() @Type('string') @Rule('between:2,80') accessor holder!: string;

  @Guard()
  @Type('string')
  @Transform((iban: string) => iban.replaceAll(' ', '').toUpperCase())
  @is.iban()
  accessor iban!: string;

  // Each of these two needs the other, so they can only be set together, with `update`.
  @Guard() @Mandatory('IF statementDay') @Type('email') accessor email: string | undefined;
  @Guard() @Mandatory('IF email') @Type('int') @is.between(1, 28) accessor statementDay: number | undefined;

  @Guard() @is.integer() @is.min(0, { message: 'The balance does not cover this' }) accessor #balance = 0;

  get balance(): number {
    return this.#balance;
  }

  @Args('integer&min:1')
  deposit(cents: number): void {
    this.#balance += cents;
  }

  /** Returns the line for the statement. */
  @Args('integer&min:1', [Optional(), 'string&max:35'])
  @Returns('string&max:80')
  withdraw(cents: number, purpose = 'Cash'): string {
    this.#balance -= cents;
    return `${purpose}: -${(cents / 100).toFixed(2)}`;
  }

  sendStatements(email: string, statementDay: number): void {
    update<Account>(this, { email, statementDay });
  }
}
