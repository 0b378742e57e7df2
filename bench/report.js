import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { drawChart } from './chart.js';
import { median, pairedRatio } from './statistics.js';

/** Each work's title, and the peer that it is held against. Without one, that is the fastest library. */
const ROWS = {
  small: ['`isValid()`, a small nested model'],
  order: ['`isValid()`, the order'],
  faults: ['`validate()`, the order with three issues'],
  parse: ['`safeParse`, the order'],
  reject: ["`safeParse`, the order with `unknown: 'reject'`"],
  variant: ['`safeParse`, 20 items of a three-way `Variant`'],
  query: ['`safeParse`, a query of five integers and booleans'],
  plain: ['`schema(Order).isValid`, the order as plain data'],
  booking: ['`safeParse`, a booking with dates, a condition, a `ref` and options'],
  thread: ['`safeParse`, a recursive thread of 40 comments'],
  union: ['`safeParse`, ten texts that are each an integer or a boolean'],
  items: ['50,000 items under `required&integer`'],
  interpreted: ['the order with `jit: false`', 'Valibot'],
  async: ['the order through `validateAsync`'],
  lookup: ['`safeParseAsync`, the order with one async member'],
  startup: ['import, define 20 models, first result', 'Zod'],
  classes: ['`isValid()`, 200 models in turn'],
  guard: ['a guarded assignment', 'by hand'],
};

const PEERS = ['class-validator', 'zod', 'valibot', 'arktype', 'ajv', 'typebox', '@vinejs/vine'];

function duration(nanoseconds) {
  const [scale, unit] = nanoseconds < 999.5 ? [1, 'ns'] : nanoseconds < 999_500 ? [1e3, 'µs'] : [1e6, 'ms'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

const table = (head, rows) => [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const mediansOf = (times) => Object.entries(times).map(([name, rounds]) => [name, median(rounds)]);

function ratioRow(work, times) {
  const [title, named] = ROWS[work];
  const libraries = mediansOf(times).filter(([name]) => !name.startsWith('rulebound') && name !== 'by hand');
  const peer = times[named] ? named : (libraries.sort((a, b) => a[1] - b[1])[0]?.[0] ?? 'rulebound');
  const slowest = times['class-validator'];
  const gain = slowest ? `${Math.round(pairedRatio(slowest, times.rulebound))}×` : '';
  const ratio = (name) => (times[name] ? pairedRatio(times[name], times[peer]).toFixed(2) : '');
  return [title, peer, ratio('rulebound'), ratio('rulebound, standard decorators'), gain];
}

/** The results as Markdown. */
export function tables({ times, cliffs, growth, allocation }) {
  const works = Object.keys(ROWS).filter((work) => times[work]);
  const names = [...new Set(works.flatMap((work) => Object.keys(times[work])))];
  const timesOf = (work) => names.map((name) => (times[work][name] ? duration(median(times[work][name])) : ''));
  const times10 = (ratio) => (ratio === undefined ? 'none allocated' : `${ratio.toFixed(1)}×`);
  return [
    works.length &&
      table(
        ['work', 'peer', 'our time ÷ theirs', 'with standard decorators', "speed ÷ class-validator's"],
        works.map((work) => ratioRow(work, times[work])),
      ),
    works.length &&
      table(
        ['time a call', ...names],
        works.map((work) => [ROWS[work][0], ...timesOf(work)]),
      ),
    cliffs &&
      table(
        ['added to the base model', 'rulebound', 'by hand', 'our time ÷ that by hand', 'with standard decorators'],
        cliffs[0].map(({ name, ours, byHand, ratio }, index) => [
          name,
          duration(ours),
          duration(byHand),
          ratio.toFixed(1),
          cliffs[1][index].ratio.toFixed(1),
        ]),
      ),
    growth &&
      table(
        ['ten times the', 'call', 'time', 'memory'],
        growth.map((row) => [
          `${row.dimension} (${row.size} to ${row.size * 10})`,
          `\`${row.call}\``,
          times10(row.time),
          times10(row.memory),
        ]),
      ),
    allocation &&
      table(
        ['valid data', 'bytes allocated a call'],
        allocation.map(({ name, bytes }) => [ROWS[name][0], Math.max(0, bytes).toFixed(1)]),
      ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function setting({ rounds }) {
  const versions = PEERS.map(
    (name) => `${name} ${JSON.parse(readFileSync(`node_modules/${name}/package.json`)).version}`,
  );
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${process.platform}, Node ${process.versions.node}`;
  return `Medians of ${rounds} rounds on ${machine}.\nPeers: ${versions.join(', ')}.`;
}

/** Replaces the figures and the chart of the performance page. */
export function writeDocs(results) {
  const page = '../docs/performance.md';
  const figures = `<!-- figures -->\n${tables(results)}\n\n${setting(results)}\n<!-- /figures -->`;
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(/<!-- figures -->[\s\S]*<!-- \/figures -->/, () => figures),
  );
  const panels = ['order', 'faults', 'parse'].map((work) => ({
    title: ROWS[work][0].replaceAll('`', ''),
    bars: mediansOf(results.times[work]).map(([name, time]) => ({ name, speed: 1 / time, note: duration(time) })),
  }));
  writeFileSync('../docs/performance.svg', drawChart(panels));
}
