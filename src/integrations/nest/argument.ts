import { type ArgumentMetadata, ParseArrayPipe } from '@nestjs/common';
import { toNode } from '../../constraints/operand.js';
import { DefinitionError } from '../../core/errors.js';
import { memoize } from '../../core/memoize.js';
import { type Class, isNil, isObject, isPlainObject, type Keyed } from '../../core/values.js';
import { reportFinding } from '../../lint/first-use.js';
import { rootPlace } from '../../parse/form-place.js';
import { setupOf } from '../../plan/setup.js';
import type { CallOptions } from '../../runtime/settings.js';
import { Schema } from '../../schema/schema.js';
import { mandatoryParts } from '../../tree/filter.js';
import type { Node } from '../../tree/nodes.js';
import { type HandlerCall, hasFormBody } from './current-call.js';
import { type HandlerParameter, keyIn } from './handlers.js';
import { type Expectation, expectationOf, isNamed, underKey } from './parse-as.js';
import {
  ARRAY_CURE,
  erasedArray,
  erasedArrayFinding,
  isOwnClass,
  uncheckedFileFinding,
  unportedClassFinding,
} from './unchecked.js';
import { isBufferedUpload, Uploads } from './uploads.js';

/** How one parameter is parsed. */
export interface Parser {
  /** The constraint on the value itself. */
  readonly node: Node;
  /** For a parameter with a key, it parses the object that holds the key. */
  readonly schema: Schema;
  readonly options: CallOptions | undefined;
  /** What the developer should know when input is refused. */
  readonly cure?: string;
}

/** By declared type or `@ParseAs`, and then by key. */
const parsers = /* @__PURE__ */ new WeakMap<object, Map<string | undefined, Parser | false>>();

function parserFor(id: object, key: string | undefined, expect: () => Expectation | undefined): Parser | undefined {
  const make = (): Parser | false => {
    const own = expect();
    if (!own) return false;
    const schema = new Schema(toNode(underKey(own, key).constraint));
    return { node: toNode(own.constraint), schema, options: own.options };
  };
  const byKey = memoize(parsers, id, () => new Map());
  return memoize(byKey, key, make) || undefined;
}

const hasPipe = ({ pipes }: HandlerParameter, pipe: object): boolean =>
  pipes.some((each) => each === pipe || each === pipe.constructor);

/** One value that Nest hands the pipe, with what is known about where it comes from. */
export class Argument {
  private readonly source: HandlerParameter['source'];
  private readonly type: Class | undefined;
  private readonly key: string | undefined;
  /** It is known only if the call is. */
  private readonly parameter: HandlerParameter | undefined;
  private uploads: Uploads | undefined;

  constructor(
    private readonly value: unknown,
    { type: source, metatype, data }: ArgumentMetadata,
    private readonly call: HandlerCall | undefined,
    private readonly pipe: object,
  ) {
    const isMatch = (each: HandlerParameter) =>
      each.type === metatype &&
      each.key === keyIn(data) &&
      (each.source === 'file' ? 'custom' : each.source) === source;
    const matches = call?.handler.parameters.filter(isMatch) ?? [];
    // Nest does not say which parameter a value is for, so two custom ones that look alike differ only in their pipes.
    const isClear = matches.length === 1 || source !== 'custom';
    this.parameter = matches.find((each) => hasPipe(each, pipe)) ?? (isClear ? matches[0] : undefined);
    const isFile = this.parameter?.source === 'file' || (source === 'custom' && isBufferedUpload(value));
    this.source = isFile ? 'file' : source;
    this.type = metatype;
    this.key = source === 'custom' ? undefined : keyIn(data);
  }

  /** The options that follow from where the value comes from. */
  get fixedOptions(): CallOptions {
    // A model for an upload describes a few of its keys, and the handler needs the others too.
    if (this.source === 'file') return { unknown: 'keep' };
    return { form: this.isForm || undefined };
  }

  /** Returns how the value is parsed, or `undefined` if the handler gets it as it is. */
  parser(options: CallOptions): Parser | undefined {
    const { type, key, value, source } = this;
    const parseAs = this.parameter?.parseAs;
    // The value of a custom decorator, such as the current user, is not input unless the parameter asks for it.
    if (source === 'custom' && !isNamed(type) && !parseAs && !this.namesPipe) return undefined;
    const own = parseAs
      ? parserFor(parseAs, key, () => parseAs)
      : type && parserFor(type, key, () => expectationOf(type));
    if (!own) return this.parserWithoutConstraint(options);
    // GraphQL has refused a missing argument already, unless its schema says that it is nullable.
    const isOmitted = this.call?.transport === 'graphql' && isNil(value);
    return isOmitted && !mandatoryParts([own.node], () => true).length ? undefined : own;
  }

  /** Returns the input for the schema of the parser. */
  input({ node }: Parser, options: CallOptions): unknown {
    const { value, key, source, call } = this;
    const place = () => setupOf(options).planner(options).memoize(rootPlace, node);
    if (source === 'file') {
      this.uploads = new Uploads(this.parameter?.source === 'file');
      return this.uploads.asFiles(value, place());
    }
    if (key === undefined) {
      const isModel = !isNamed(this.type) && !this.parameter?.parseAs && this.type !== Array;
      return value === undefined && isModel ? {} : value;
    }
    // Nest has looked the key up in an object whose keys may be flat, such as `filter[city]`.
    const form = this.isForm && (source === 'query' ? call?.request?.query : call?.request?.body);
    if (!isObject(form) || !place().isContainer) return { [key]: value };
    const below = Object.entries(form).filter(([name]) => name.startsWith(`${key}[`) || name.startsWith(`${key}.`));
    return Object.fromEntries(value === undefined ? below : [[key, value], ...below]);
  }

  /** Returns what the handler gets, given what the schema has made of the input. */
  output(parsed: unknown): unknown {
    if (this.uploads) return this.uploads.restore(parsed);
    return this.key === undefined ? parsed : (parsed as Keyed)[this.key];
  }

  private get isForm(): boolean {
    return this.source === 'query' || (this.source === 'body' && hasFormBody(this.call?.request));
  }

  /** Whether the pipe was given to the parameter's own decorator. */
  private get namesPipe(): boolean {
    return !!this.parameter && hasPipe(this.parameter, this.pipe);
  }

  /** Reports a parameter that looks checked and is not. Only an array still has something that can be checked. */
  private parserWithoutConstraint(options: CallOptions): Parser | undefined {
    const { type, key, value, source, call } = this;
    const { strict = setupOf(options).settings.strict } = options;
    const where = call?.handler.where ?? '';
    if (source === 'file') {
      if (this.namesPipe) reportFinding(Object, uncheckedFileFinding(where), strict);
      return undefined;
    }
    if (type !== Array) {
      // A later pipe may turn the text under a key into an instance, as when it looks a record up by its id.
      const isInput = key === undefined || isObject(value);
      if (type && isInput && isOwnClass(type)) reportFinding(type, unportedClassFinding(type), strict);
      return undefined;
    }
    if (this.parameter?.pipes.some((each) => each === ParseArrayPipe || each instanceof ParseArrayPipe))
      return undefined;
    if (call?.transport === 'graphql') {
      // GraphQL has checked the types, so objects arrive only for a list of an input type.
      if ([value].flat(8).some(isPlainObject)) throw new DefinitionError(ARRAY_CURE, { where });
      return undefined;
    }
    if (source === 'body') reportFinding(Array, erasedArrayFinding(where), strict);
    // The text of a query may be a list in a notation of the app's own, such as `1,2`.
    else if (!isObject(value)) return undefined;
    const parser = parserFor(erasedArray, key, () => erasedArray(key !== undefined));
    return parser && { ...parser, cure: ARRAY_CURE };
  }
}
