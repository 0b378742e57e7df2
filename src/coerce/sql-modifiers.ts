import type { SqlScanner } from './sql-scanner.js';

/** What the words after a column's type say about its values. */
export interface ColumnModifiers {
  unsigned?: boolean;
  nullable?: boolean;
  /** The database has a value for a row that leaves the column out. */
  hasDefault?: boolean;
  /** The database numbers the rows, which MySQL also does for `null`. */
  autoIncrement?: boolean;
  charset?: string;
}

const CHARSETS = ['utf8mb4', 'utf8mb3', 'utf8', 'latin1', 'ascii'];

const CAST = /::\s*(?:character\s+varying\b|double\s+precision\b)?/iy;
const TIME_ZONE = /with(?:out)?\s+time\s+zone\b/iy;
const KEY_ACTION = /on\s+(?:delete|update)\s+(?:cascade|restrict|no\s+action|set\s+null|set\s+default)\b/iy;

/** Consumes a literal, a call or an expression in parentheses, with its casts. */
function skipOperand(sql: SqlScanner): void {
  sql.take(/[+-]/y);
  // A word may introduce a quoted value, as in b'1' or DATE '2024-12-31'.
  const word = sql.take(/(?!not\b)[\w.]+(?:(?<=\de)[+-]\d+)?/iy);
  if (sql.isAtQuote) sql.quoted();
  else if (!sql.skipGroup() && !word) sql.fail('Expected a value.');
  for (let cast = sql.take(CAST); cast; cast = sql.take(CAST)) {
    if (cast.trim() === '::') sql.name();
    sql.skipGroup();
    sql.take(TIME_ZONE);
    sql.skipGroup();
  }
}

function skipExpression(sql: SqlScanner): void {
  do skipOperand(sql);
  while (sql.take(/[-+*/]|\|\||at\s+time\s+zone\b/iy));
}

/** Consumes a clause that says nothing about which values fit the column. */
function skipClause(sql: SqlScanner): boolean {
  if (sql.take(/unique(?:\s+key)?\b/iy) || sql.take(KEY_ACTION)) return true;
  if (sql.take(/comment\b/iy)) sql.quoted();
  else if (sql.take(/on\s+update\b/iy)) skipExpression(sql);
  else if (sql.take(/constraint\b/iy)) sql.name();
  else if (sql.take(/references\b/iy)) {
    sql.name();
    sql.skipGroup();
  } else return false;
  return true;
}

function readCharset(sql: SqlScanner): string {
  const start = sql.position;
  // A collation is named after its character set, as in latin1_swedish_ci.
  const [charset = ''] = sql.name().split('_');
  if (CHARSETS.includes(charset)) return charset;
  return sql.fail(`The character set "${charset}" is not supported. These are: ${CHARSETS.join(', ')}.`, start);
}

/** Consumes one modifier and returns what it says, or `undefined` if none starts here. */
function readModifier(sql: SqlScanner, takesSign: boolean): ColumnModifiers | undefined {
  const isMysql = sql.dialect === 'mysql';
  const sign = takesSign && isMysql && sql.take(/(?:unsigned|signed|zerofill)\b/iy);
  if (sign) return { unsigned: !/^s/i.test(sign) };
  if (sql.take(/null\b/iy)) return { nullable: true };
  if (sql.take(/(?:not\s+null|primary\s+key)\b/iy)) return { nullable: false };
  if (isMysql && sql.take(/auto_increment\b/iy)) return { autoIncrement: true };
  if (sql.take(/generated\s+(?:always|by\s+default)\s+as\s+identity\b/iy)) {
    sql.skipGroup();
    return { nullable: false, hasDefault: true };
  }
  if (sql.take(/default\b/iy)) {
    const isNull = /^null\b/i.test(sql.source.slice(sql.position));
    skipExpression(sql);
    return isNull ? {} : { hasDefault: true };
  }
  if (isMysql && sql.take(/(?:character\s+set|charset|collate)\b/iy)) return { charset: readCharset(sql) };
  if (sql.take(/collate\b/iy)) {
    sql.name();
    return {};
  }
  if (sql.take(/(?=check\b)/iy) !== undefined)
    sql.fail('A CHECK cannot be enforced. Write it as a rule on the member.');
  return skipClause(sql) ? {} : undefined;
}

/** Consumes all that follows the type. `takesSign` says whether the type is a number. */
export function readModifiers(sql: SqlScanner, typeName: string, takesSign: boolean): ColumnModifiers {
  const modifiers: ColumnModifiers = {};
  while (sql.position < sql.source.length) {
    const start = sql.position;
    const next = readModifier(sql, takesSign) ?? sql.fail(`This cannot follow "${typeName}".`);
    for (const key of ['unsigned', 'nullable'] as const) {
      if (key in next && modifiers[key] === !next[key]) sql.fail('This contradicts an earlier modifier.', start);
    }
    Object.assign(modifiers, next);
  }
  return modifiers;
}
