// Usage: npm run drop-in [-- calls | nest]. Compares an app on class-validator with the same app on our engine.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import autocannon from 'autocannon';
import ts from 'typescript';
import { WORKS } from '../data.js';
import { interleave, median, pairedRatio } from '../statistics.js';

const BUILD = '.build/drop-in';
const SIDES = {
  before: 'class-validator and class-transformer',
  after: 'rulebound/class-validator',
  registered: 'the same, with the register import',
};

function build() {
  rmSync(BUILD, { recursive: true, force: true });
  mkdirSync(BUILD, { recursive: true });
  // Through its link, the package would find the root's class-transformer, whose store does not have these classes.
  for (const part of ['dist', 'package.json'])
    cpSync(`../${part}`, `${BUILD}/node_modules/rulebound/${part}`, { recursive: true });
  const compilerOptions = {
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    target: 'es2022',
    module: 'esnext',
  };
  for (const name of ['order', 'packages', 'calls', 'server']) {
    const { outputText } = ts.transpileModule(readFileSync(`drop-in/${name}.ts`, 'utf8'), { compilerOptions });
    writeFileSync(`${BUILD}/${name}.js`, outputText);
  }
}

/** Starts a process for one side, and returns it with its first message. */
async function start(file, args, side) {
  const child = fork(file, args, { env: { ...process.env, SIDE: side } });
  const failed = once(child, 'exit').then(() => Promise.reject(new Error(`${file} failed for "${side}"`)));
  const reply = async () => (await Promise.race([once(child, 'message'), failed]))[0];
  const ask = (what) => {
    child.send({ ask: what, work: args[1], milliseconds: 30 });
    return reply();
  };
  return { name: side, first: await reply(), ask, stop: () => child.disconnect() };
}

async function measureCalls(work, title) {
  const workers = [];
  for (const side of Object.keys(SIDES)) workers.push(await start('./worker.js', [`./${BUILD}/calls.js`, work], side));
  for (const { ask } of workers) await ask('start');
  const times = await interleave(workers, 61, async ({ ask }) => (await ask('round')).time);
  for (const { ask } of workers) await ask('finish');
  for (const { stop } of workers) stop();
  console.log(`\n${title}`);
  for (const [side, own] of Object.entries(times)) {
    console.log(
      `  ${SIDES[side]}: ${(median(own) / 1000).toFixed(1)} µs, ${pairedRatio(times.before, own).toFixed(1)} times the speed`,
    );
  }
}

const post = (order) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(order),
});

async function requestsPerSecond({ first: url }, duration) {
  const result = await autocannon({
    url: `${url}/orders`,
    connections: 10,
    duration,
    ...post(WORKS.async.inputs()[0]),
  });
  assert.equal(result.non2xx + result.errors, 0);
  return result['2xx'] / result.duration;
}

async function measureNest() {
  const names = { ...SIDES, none: 'no validation at all' };
  const servers = [];
  for (const side of Object.keys(names)) servers.push(await start(`${BUILD}/server.js`, [], side));
  for (const server of servers) await requestsPerSecond(server, 4);
  const rates = await interleave(servers, 9, (server) => requestsPerSecond(server, 2));
  for (const { name: side, first: url, stop } of servers) {
    const { status } = await fetch(`${url}/orders`, post(WORKS.async.refused()[0]));
    assert.equal(status, side === 'none' ? 201 : 400);
    stop();
  }
  console.log('\nA Nest app on Express, on loopback');
  for (const [side, own] of Object.entries(rates)) {
    console.log(
      `  ${names[side]}: ${Math.round(median(own))} requests a second, ${pairedRatio(own, rates.before).toFixed(2)} times as many`,
    );
  }
}

const [only] = process.argv.slice(2);
if (only !== undefined && only !== 'calls' && only !== 'nest')
  throw new Error(`There is no part "${only}". Use calls or nest.`);
build();
if (only !== 'nest') {
  await measureCalls('async', 'plainToInstance and validate with whitelist, on a valid order of ten lines');
  await measureCalls('faults', 'plainToInstance and validateSync with whitelist, on an order with three faults');
}
if (only !== 'calls') await measureNest();
