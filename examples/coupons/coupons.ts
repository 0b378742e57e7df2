import { readFileSync } from 'node:fs';
import { configure, defineRule, fromTree } from 'rulebound';

interface Customer {
  readonly orders: number;
}

export interface Checkout {
  readonly total: number;
  readonly country: string;
  readonly items: readonly { readonly category: string }[];
  readonly buyer: Customer;
  readonly referrer?: Customer;
}

/** Code cannot be stored, but its name can. A coupon aims this rule at the buyer, the referrer or both. */
const hasOrdered = defineRule({
  name: 'hasOrdered',
  accepts: 'object',
  params: ['integer'],
  test: (times: number) => (customer) => (customer as Customer).orders >= times,
  message: '{label} must have placed {0} {0|one:order|other:orders}',
  negated: '{label} must be a new customer',
});

configure({ rules: [hasOrdered] });

/** All that whoever edits a coupon may use. */
const allow = ['object', 'number', 'min', 'in', 'equals', 'hasOrdered'];

/** The file stands for a table with a JSON column, `conditions`, which holds what `toTree` returned. */
const rows: { code: string; conditions: unknown }[] = JSON.parse(
  readFileSync(new URL('table.json', import.meta.url), 'utf8'),
);

// Each tree is read once. One that is damaged, or uses another rule, throws here and not at a customer's checkout.
const coupons = new Map(rows.map(({ code, conditions }) => [code, fromTree(conditions, { allow })]));

/** Why a coupon does not apply to a checkout. The list is empty if it does. */
export function objections(code: string, checkout: Checkout): string[] {
  const result = coupons.get(code)?.validate(checkout);
  return result ? result.issues.map(({ message }) => message) : ['There is no such coupon'];
}
