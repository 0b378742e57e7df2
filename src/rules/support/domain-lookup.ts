import type { Context } from '../../core/context.js';
import { DefinitionError } from '../../core/errors.js';
import { kindOf } from '../../core/values.js';

const TIME_LIMIT_MS = 5000;

/** Whether DNS has a mail or address record for a domain. It rejects unless every answer was a clear no. */
async function askDns(domain: string, signal: AbortSignal): Promise<boolean> {
  const dns = globalThis.process?.getBuiltinModule?.('node:dns');
  if (!dns) throw new DefinitionError('The rule "domain.isActive" has no DNS here. Configure "resolveDomain".');
  const resolver = new dns.promises.Resolver();
  signal.addEventListener('abort', () => resolver.cancel());
  const queries = ['MX', 'A', 'AAAA'].map(async (type) => {
    const records = await resolver.resolve(domain, type);
    if ((records as unknown[]).length === 0) throw Object.assign(new Error('No records.'), { code: 'ENODATA' });
  });
  try {
    await Promise.any(queries);
    return true;
  } catch (failure) {
    const outage = (failure as AggregateError).errors.find(({ code }) => code !== 'ENOTFOUND' && code !== 'ENODATA');
    if (outage) throw outage;
    return false;
  } finally {
    resolver.cancel();
  }
}

/** Asks the configured resolver, or DNS. It rejects at the time limit or the call's abort, even if the resolver goes on. */
export async function lookUpDomain(domain: string, { environment, signal }: Context): Promise<boolean> {
  signal?.throwIfAborted();
  const lookup = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    lookup.signal.addEventListener('abort', () => reject(lookup.signal.reason));
  });
  const abort = () => lookup.abort(signal?.reason);
  const expire = () =>
    lookup.abort(new DOMException(`A domain look-up timed out after ${TIME_LIMIT_MS} ms.`, 'TimeoutError'));
  signal?.addEventListener('abort', abort);
  const timer = setTimeout(expire, TIME_LIMIT_MS);
  try {
    const exists = await Promise.race([stopped, (environment.resolveDomain ?? askDns)(domain, lookup.signal)]);
    if (typeof exists === 'boolean') return exists;
    throw new DefinitionError(`"resolveDomain" must give true or false, not ${kindOf(exists)}.`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}
