/** A day such as `2031-05-24`, as people type it in a language. */
export const writeDay = (day: string, locale: string): string =>
  new Date(day).toLocaleDateString(locale, { day: '2-digit', month: '2-digit', year: 'numeric', timeZone: 'UTC' });

/** An amount of money, as people type it in a language. It is never rounded. */
export const writeAmount = (amount: number, locale: string): string =>
  amount.toLocaleString(locale, { minimumFractionDigits: 2, maximumFractionDigits: 20 });
