/** Creates the comparison that a rule's name stands for: `<=` for `.lte`, `>=` for `.gte`, else `===`. */
export function boundTest(name: string, bound: number): (actual: number) => boolean {
  if (bound < 0) throw new Error('a size cannot be negative.');
  if (name.endsWith('.lte')) return (actual) => actual <= bound;
  return name.endsWith('.gte') ? (actual) => actual >= bound : (actual) => actual === bound;
}

/** Reads a size such as `2MB` or `1.5 GiB`, to the nearest byte. A kB has 1,000 bytes, and a KiB has 1,024. */
export function bytesOf(size: number | string): number {
  if (typeof size === 'number') return size;
  const [, amount, prefix, binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b$/i.exec(size) ?? [];
  if (!amount) throw new Error(`"${size}" is not a size. Give a number of bytes, or text such as "500kB" or "2MiB".`);
  const power = prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0;
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}
