import { isBoolean } from '../core/options.js';
import { isPlainObject } from '../core/values.js';
import { isReference } from '../tree/reference.js';
import { defineBuiltin } from './define-rule.js';
import { flattenNames, type Names } from './support/argument-list.js';
import { checkRuleOptions, isNameList, listAlternatives } from './support/rule-options.js';
import { isDataUri, isUri } from './support/uri.js';
import { canonicalHost, isUrlHost, urlParts } from './support/url-parts.js';

/** The options of `url`, `url.withPath` and `url.withQuery`. */
export interface UrlOptions {
  /** The schemes that pass. The default is http, https and ftp. */
  readonly schemes?: readonly string[] | undefined;
  /** The hosts that pass, on any port. `*.example.org` stands for every subdomain, but not for `example.org`. */
  readonly hosts?: readonly string[] | undefined;
  /** The host must end in a top-level domain, so `localhost` and IP addresses fail. The default is `false`. */
  readonly requireTld?: boolean | undefined;
  /** Whether a user name or password may come before the host. The default is `true`. */
  readonly allowCredentials?: boolean | undefined;
}

type UrlArguments = Names | [options: UrlOptions];

/** The first requirement that a text does not meet. */
type Problem = 'form' | 'scheme' | 'host' | 'tld' | 'credentials';

const isOptions = (argument: unknown): argument is UrlOptions => isPlainObject(argument) && !isReference(argument);

function hostTest(entry: string): (host: string) => boolean {
  const name = entry.replace(/^\*\./, '');
  const wanted = isUrlHost(name) && canonicalHost(name);
  if (!wanted) throw new Error(`"${entry}" is not a host. Write one like "example.org" or "*.example.org".`);
  return name === entry ? (host) => host === wanted : (host) => host.endsWith(`.${wanted}`);
}

/** Checks the options, and creates the function that finds what is wrong with a text. */
function problemFinder(options: UrlOptions, requiredPart: RegExp): (text: string) => Problem | undefined {
  checkRuleOptions(options, {
    schemes: isNameList,
    hosts: isNameList,
    requireTld: isBoolean,
    allowCredentials: isBoolean,
  });
  const { requireTld, allowCredentials = true } = options;
  const schemes = options.schemes?.map((scheme) => scheme.toLowerCase()) ?? ['http', 'https', 'ftp'];
  for (const scheme of schemes) {
    if (!/^[a-z][a-z\d+.-]*$/.test(scheme)) throw new Error(`"${scheme}" is no scheme. Write one like "https".`);
  }
  const hostTests = options.hosts?.map(hostTest);
  return (text) => {
    const parts = urlParts(text);
    if (!parts || !requiredPart.test(text)) return 'form';
    if (!schemes.includes(parts.scheme)) return 'scheme';
    const host = ((hostTests || requireTld) && canonicalHost(parts.host)) || '';
    if (hostTests && !hostTests.some((test) => test(host))) return 'host';
    if (requireTld && !/\.(?:[a-z]{2,63}|xn--[a-z\d-]{1,59})$/.test(host)) return 'tld';
    return parts.hasCredentials && !allowCredentials ? 'credentials' : undefined;
  };
}

function optionsOf(args: UrlArguments): UrlOptions {
  const [first] = args;
  if (isOptions(first)) return first;
  return args.length > 0 ? { schemes: (args as Names).flat() } : {};
}

function normalizeArguments(args: readonly unknown[]): readonly unknown[] {
  if (!isOptions(args[0])) return flattenNames(args);
  if (args.length > 1) throw new Error('with options, list the schemes in the option "schemes".');
  return args;
}

function variantOf(value: unknown, args: readonly unknown[], requiredPart: RegExp): string {
  const [options] = args;
  if (!isOptions(options)) return args.length > 0 ? 'schemes' : 'any';
  const problem = typeof value === 'string' ? problemFinder(options, requiredPart)(value) : 'form';
  if (problem === 'tld' || problem === 'credentials') return problem;
  if (options.hosts) return problem === 'form' ? 'any' : 'hosts';
  return options.schemes ? 'schemes' : 'any';
}

/** Lists the hosts for a message, each with the schemes if there are any, or else the schemes alone. */
function describeOptions(options: unknown, locale: string): string | undefined {
  if (!isOptions(options)) return undefined;
  const { schemes, hosts } = options;
  const places = hosts?.flatMap((host) => schemes?.map((scheme) => `${scheme}://${host}`) ?? host);
  return listAlternatives(places ?? schemes ?? [], locale);
}

const urlRule = (name: string, part: string, pattern: RegExp) =>
  defineBuiltin<UrlArguments, 'string'>({
    name,
    accepts: 'string',
    params: ['string|array|record?', '...string|array?'],
    normalize: normalizeArguments,
    test: (...schemesOrOptions) => {
      const problemOf = problemFinder(optionsOf(schemesOrOptions), pattern);
      return (value) => problemOf(value) === undefined;
    },
    variant: (value, args) => variantOf(value, args, pattern),
    phrase: describeOptions,
    message: {
      any: `{label} must be a valid URL${part}`,
      schemes: `{label} must be a valid {args} URL${part}`,
      hosts: '{label} must be a URL at {0}',
      tld: '{label} must be a URL with a full domain name, such as example.org',
      credentials: '{label} must be a URL without a user name or password',
    },
    negated: {
      any: `{label} must not be a URL${part}`,
      schemes: `{label} must not be a URL${part} that uses {args}`,
      hosts: '{label} must not be a URL at {0}',
    },
    jsonSchema: () => ({ pattern: pattern.source }),
  });

/**
 * A [URL](https://url.spec.whatwg.org) with a host and one of the given schemes: by default http, https or ftp. In
 * place of the schemes it takes [options](#options).
 */
export const url = /* @__PURE__ */ urlRule('url', '', /^[^:]+:\/\//);

/** A `url` with a path. A single `/` counts. */
export const urlWithPath = /* @__PURE__ */ urlRule('url.withPath', ' with a path', /^[^:]+:\/\/[^/?#]+\//);

/** A `url` with a query that is not empty. */
export const urlWithQuery = /* @__PURE__ */ urlRule('url.withQuery', ' with a query', /^[^?#]+\?[^#]/);

/**
 * An ASCII [URI](https://www.rfc-editor.org/rfc/rfc3986#section-3) of any scheme, such as `urn:isbn:0451450523`.
 * `javascript:` passes too, so use `url` for a link.
 */
export const uri = /* @__PURE__ */ defineBuiltin({
  name: 'uri',
  accepts: 'string',
  test: () => isUri,
  message: '{label} must be a valid URI',
  negated: '{label} must not be a URI',
  jsonSchema: () => ({ pattern: '^[A-Za-z][A-Za-z0-9+.-]*:[!-~]*$' }),
});

/** A [`data:` URI](https://www.rfc-editor.org/rfc/rfc2397) whose content is percent-encoded or valid Base64. */
export const dataUri = /* @__PURE__ */ defineBuiltin({
  name: 'dataUri',
  accepts: 'string',
  test: () => isDataUri,
  message: '{label} must be a valid data URI',
  negated: '{label} must not be a data URI',
  jsonSchema: () => ({ pattern: '^[Dd][Aa][Tt][Aa]:[^,]*,' }),
});
