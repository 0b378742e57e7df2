/** Describes a value as text, with its classes, the order of its keys, and which of its objects are the same. */
export function snapshot(root) {
  const seen = new Map();
  const describe = (value, indent) => {
    if (typeof value === 'function') return `function ${value.name}`;
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null)
      return Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`;
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    const name = Object.getPrototypeOf(value)?.constructor.name;
    if (value instanceof Date) return `${name} ${value.getTime()}`;
    const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
    const lines = entries.map(([key, item]) => `\n${indent}${describe(key, '')}: ${describe(item, `${indent} `)}`);
    return `${name}${Array.isArray(value) ? value.length : ''}${lines.join('')}`;
  };
  return describe(root, ' ');
}

/** How a call ends: what it returns or throws, and for a promise what that comes to. */
export async function outcomeOf(call) {
  // The text of a `TypeError` quotes the source code that raised it.
  const failure = (error) => (error instanceof TypeError || error instanceof RangeError ? error.name : error);
  let result;
  try {
    result = call();
  } catch (error) {
    return { threw: failure(error) };
  }
  if (!(result instanceof Promise)) return { returned: result };
  return result.then(
    (resolved) => ({ resolved }),
    (error) => ({ rejected: failure(error) }),
  );
}
