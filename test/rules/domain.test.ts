import { afterEach, expect, test, vi } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/domain.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/domain.js';

testRules(cases);

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const isActive = (resolveDomain?, signal?) =>
  is.domainIsActive.definition.test()('example.org', { environment: { resolveDomain }, signal });

const silence = () => new Promise(() => {});

/** Stands in for node:dns. An answer is a list of records, an error code, or absent for a server that stays silent. */
function mockDns(answers) {
  const cancel = vi.fn();
  class Resolver {
    cancel = cancel;
    async resolve(_domain, type) {
      const answer = answers[type] ?? silence();
      if (typeof answer === 'string') throw Object.assign(new Error(answer), { code: answer });
      return answer;
    }
  }
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue({ promises: { Resolver } });
  return cancel;
}

test("a resolver's outage is thrown", async () => {
  await expect(isActive(() => Promise.reject(new Error('outage')))).rejects.toThrow('outage');
});

test('a resolver must give a boolean', async () => {
  await expect(isActive(() => [])).rejects.toThrow(DefinitionError);
});

test('a resolver that never answers is aborted at the time limit', async () => {
  vi.useFakeTimers();
  const resolver = vi.fn(silence);
  const outcome = isActive(resolver).catch((error) => error.name);
  await vi.advanceTimersByTimeAsync(5000);
  expect(await outcome).toBe('TimeoutError');
  expect(resolver.mock.calls[0][1].aborted).toBe(true);
});

test('an answer leaves no timer behind', async () => {
  vi.useFakeTimers();
  expect(await isActive(() => true, new AbortController().signal)).toBe(true);
  expect(vi.getTimerCount()).toBe(0);
});

test("the call's signal ends a look-up, and prevents the next", async () => {
  const cancel = mockDns({});
  const call = new AbortController();
  const pending = isActive(undefined, call.signal);
  call.abort(new Error('gone'));
  await expect(pending).rejects.toThrow('gone');
  expect(cancel).toHaveBeenCalled();

  const resolver = vi.fn();
  await expect(isActive(resolver, call.signal)).rejects.toThrow('gone');
  expect(resolver).not.toHaveBeenCalled();
});

test.each([
  [{ MX: [{ exchange: 'mail.example.org' }] }, true],
  [{ MX: 'ESERVFAIL', A: 'ENODATA', AAAA: ['2001:db8::7'] }, true],
  [{ MX: 'ENOTFOUND', A: 'ENOTFOUND', AAAA: 'ENOTFOUND' }, false],
  [{ MX: [], A: 'ENODATA', AAAA: 'ENODATA' }, false],
  [{ MX: 'ENODATA', A: 'ECONNREFUSED', AAAA: 'ENODATA' }, 'ECONNREFUSED'],
])('the DNS answers %j give %s', async (answers, outcome) => {
  mockDns(answers);
  expect(await isActive().catch((error) => error.code)).toBe(outcome);
});

test('a runtime without DNS is told what to configure', async () => {
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  await expect(isActive()).rejects.toThrow('Configure "resolveDomain"');
});

const nullMx = [{ exchange: '', priority: 0 }];

test.each([
  ['bo@example.org', { MX: nullMx, A: ['192.0.2.7'], AAAA: 'ENODATA' }, false],
  ['bo@example.org', { MX: [{ exchange: '.', priority: 0 }], A: 'ENODATA', AAAA: 'ENODATA' }, false],
  ['bo@example.org', { MX: [...nullMx, { exchange: 'mail.example.org' }] }, true],
  ['bo@example.org', { MX: 'ENODATA', A: ['192.0.2.7'] }, true],
  ['bo@example.org', { MX: 'ENOTFOUND', A: 'ENOTFOUND', AAAA: 'ENOTFOUND' }, false],
  ['example.org', { MX: nullMx, A: ['192.0.2.7'] }, true],
])('only an address is failed by a null MX: %s with %j gives %s', async (value, answers, outcome) => {
  mockDns(answers);
  expect(await is.domainIsActive.definition.test()(value, { environment: {} })).toBe(outcome);
});

test('an address record that answers first does not overrule a null MX', async () => {
  mockDns({ MX: new Promise((resolve) => setTimeout(resolve, 5, nullMx)), A: ['192.0.2.7'] });
  expect(await is.domainIsActive.definition.test()('bo@example.org', { environment: {} })).toBe(false);
});
