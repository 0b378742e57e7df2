import type { Context } from '../../core/context.js';
import { DefinitionError } from '../../core/errors.js';
import { kindOf } from '../../core/values.js';

const TIMEOUT_MS = 5000;

/** What a domain must be able to do: take mail, or only exist. */
type Purpose = 'mail' | 'any';

/** A [null MX](https://www.rfc-editor.org/rfc/rfc7505) names the root as its server, which Node reports as `''`. */
const isNullMx = (record: unknown): boolean => ['', '.'].includes((record as { exchange: string }).exchange);

/** Whether DNS has a mail or address record for a domain. Rejects if none is found and any query failed. */
async function queryDns(domain: string, purpose: Purpose, signal: AbortSignal): Promise<boolean> {
  const dns = globalThis.process?.getBuiltinModule?.('node:dns');
  if (!dns)
    throw new DefinitionError('The rule "domain.isActive" cannot use DNS in this runtime. Configure "resolveDomain".');
  const resolver = new dns.promises.Resolver();
  signal.addEventListener('abort', () => resolver.cancel());
  const queries = ['MX', 'A', 'AAAA'].map(async (type) => {
    const records = (await resolver.resolve(domain, type)) as unknown[];
    if (records.length === 0) throw Object.assign(new Error('No records.'), { code: 'ENODATA' });
    return records;
  });
  const anyRecords = Promise.any(queries);
  try {
    // An address record may answer first, but it does not overrule a null MX.
    const [mailServers] = await Promise.all([purpose === 'mail' ? queries[0]?.catch(() => {}) : undefined, anyRecords]);
    return !mailServers?.every(isNullMx);
  } catch (error) {
    const outage = (error as AggregateError).errors.find(({ code }) => code !== 'ENOTFOUND' && code !== 'ENODATA');
    if (outage) throw outage;
    return false;
  } finally {
    resolver.cancel();
  }
}

/**
 * Looks up a domain with `resolveDomain`, or in DNS. Rejects on timeout or abort, even if the resolver keeps running.
 */
export async function lookUpDomain(
  domain: string,
  purpose: Purpose,
  { environment, signal }: Context,
): Promise<boolean> {
  signal?.throwIfAborted();
  const lookup = new AbortController();
  const aborted = new Promise<never>((_, reject) => {
    lookup.signal.addEventListener('abort', () => reject(lookup.signal.reason));
  });
  const abort = () => lookup.abort(signal?.reason);
  const onTimeout = () =>
    lookup.abort(new DOMException(`A domain look-up timed out after ${TIMEOUT_MS} ms.`, 'TimeoutError'));
  signal?.addEventListener('abort', abort);
  const timer = setTimeout(onTimeout, TIMEOUT_MS);
  try {
    const { resolveDomain } = environment;
    const answer = resolveDomain ? resolveDomain(domain, lookup.signal) : queryDns(domain, purpose, lookup.signal);
    const exists = await Promise.race([aborted, answer]);
    if (typeof exists === 'boolean') return exists;
    throw new DefinitionError(`"resolveDomain" must return true or false, not ${kindOf(exists)}.`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}
