import { MOBILE_RANGES } from './mobile-ranges.js';

/** How the mobile numbers of one region are made up. */
export interface MobilePlan {
  readonly region: string;
  readonly callingCode: string;
  readonly trunkPrefix: string;
  /** The leading digits of the national numbers of one length, from `first` to `last`. */
  readonly ranges: readonly { readonly length: number; readonly first: string; readonly last: string }[];
}

function parsePlan(entry: string): MobilePlan {
  const [head = '', trunkPrefix = '', ...groups] = entry.split('/');
  const ranges = groups.flatMap((group) => {
    const [length, list = ''] = group.split(':');
    return list.split(',').map((range) => {
      const [first = '', last = first] = range.split('-');
      return { length: Number(length), first, last };
    });
  });
  return { region: head.slice(0, 2), callingCode: head.slice(2), trunkPrefix, ranges };
}

let plans: readonly MobilePlan[] | undefined;

/** The plans of all regions. */
export function mobilePlans(): readonly MobilePlan[] {
  plans ??= MOBILE_RANGES.split(' ').map(parsePlan);
  return plans;
}

function isInRange(number: string, { callingCode, ranges }: MobilePlan): boolean {
  // In North America, no exchange starts with 0 or 1.
  if (callingCode === '1' && Number(number[3]) < 2) return false;
  return ranges.some(({ length, first, last }) => {
    if (number.length !== length) return false;
    const start = number.slice(0, first.length);
    return start >= first && start <= last;
  });
}

function isInternational(digits: string, plan: MobilePlan): boolean {
  if (!digits.startsWith(plan.callingCode)) return false;
  const number = digits.slice(plan.callingCode.length);
  // Until 2019, a 1 came before Mexican mobile numbers, and messaging services still write it.
  return isInRange(plan.region === 'MX' ? number.replace(/^1/, '') : number, plan);
}

function isNational(digits: string, plan: MobilePlan): boolean {
  // Within Argentina, a 15 after the area code takes the place of the leading 9.
  if (plan.region === 'AR' && isInRange(digits.replace(/^0?(\d{2,4})15/, '9$1'), plan)) return true;
  // Belarus has the trunk prefix 8, and then a 0 for long distance.
  const prefix = plan.region === 'BY' && digits.startsWith('80') ? '80' : plan.trunkPrefix;
  return isInRange(digits, plan) || (digits.startsWith(prefix) && isInRange(digits.slice(prefix.length), plan));
}

/** Whether digits, with or without a leading `+`, have the length and the leading digits of a mobile number. */
export function isMobileNumber(digits: string, plan: MobilePlan): boolean {
  if (digits.startsWith('+')) return isInternational(digits.slice(1), plan);
  return isNational(digits, plan) || isInternational(digits.startsWith('00') ? digits.slice(2) : digits, plan);
}
