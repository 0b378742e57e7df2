import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** The fragment that GitHub gives a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** The lines of a page, with those of code blocks left blank. */
const proseOf = (page: string): string[] =>
  readFileSync(page, 'utf8')
    .replace(/^ *```[\s\S]*?^ *```/gm, (block) => block.replace(/[^\n]/g, ''))
    .split(/\r?\n/);

const anchorsOf = (page: string): string[] =>
  proseOf(page).flatMap((line) => (/^#+ /.test(line) ? anchorOf(line.replace(/^#+ /, '')) : []));

/** The links of a page that lead to a file or a heading of this repository that does not exist. */
export function brokenLinks(page: string): { line: number; target: string }[] {
  const isBroken = (target: string): boolean => {
    const [path, anchor] = target.split('#');
    const file = path ? resolve(dirname(page), path) : page;
    return !existsSync(file) || (anchor !== undefined && file.endsWith('.md') && !anchorsOf(file).includes(anchor));
  };
  return proseOf(page).flatMap((text, index) =>
    Array.from(text.replace(/`[^`]*`/g, '').matchAll(/\]\(([^)\s]+)\)/g), ([, target = '']) => target)
      .filter((target) => !/^[a-z]+:/.test(target) && isBroken(target))
      .map((target) => ({ line: index + 1, target })),
  );
}
