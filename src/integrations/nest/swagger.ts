import type { ConstraintLike } from '../../constraints/operand.js';
import { memoize } from '../../core/memoize.js';
import { type Class, isObject } from '../../core/values.js';
import { componentsBeside } from '../../json-schema/components.js';
import type { JsonSchemaOptions } from '../../json-schema/document.js';
import { metadataOf } from '../../metadata/model-metadata.js';
import { apiPropertiesOf } from '../../model/api-properties.js';
import { type Parameter, routesOf } from './routes.js';

/** The options of `withSchemas`. Pass the pipe's options that affect validation, such as `unknown`. */
export interface SwaggerOptions extends Omit<JsonSchemaOptions, 'target'> {
  /** Extra models to describe, such as those that only responses name. */
  readonly models?: readonly Class[] | undefined;
}

interface SchemaObject {
  $ref?: string;
  type?: unknown;
  properties?: Record<string, SchemaObject & Record<string, unknown>>;
  required?: string[];
  anyOf?: SchemaObject[];
}

interface Operation {
  [MARK]?: number;
  parameters?: { name: string; in: string; [field: string]: unknown }[];
  requestBody?: { required?: boolean; content: Record<string, { schema?: SchemaObject | undefined }> };
}

interface Document {
  openapi: string;
  paths: Record<string, Record<string, Operation>>;
  components?: { schemas?: Record<string, SchemaObject> };
}

// The metadata keys of `@ApiExtension` and `@ApiBody`.
const EXTENSIONS = 'swagger/apiExtension';
const DECLARED = 'swagger/apiParameters';

const MARK = 'x-rulebound-route';
const HOME = '#/components/schemas/';

/** Creates the document, and matches its operations to their handlers through a temporary extension. */
function createMarked(handlers: readonly object[], create: () => object): [Document, [Operation, object][]] {
  const before = handlers.map((handler) => Reflect.getMetadata(EXTENSIONS, handler));
  const set = (value: (index: number) => unknown) => {
    for (const [index, handler] of handlers.entries()) Reflect.defineMetadata(EXTENSIONS, value(index), handler);
  };
  set((index) => ({ ...before[index], [MARK]: index }));
  try {
    const document = create() as Document;
    const marked = Object.values(document.paths)
      .flatMap((methods) => Object.values(methods))
      .filter((operation) => isObject(operation) && MARK in operation)
      .map((operation): [Operation, object] => [operation, handlers[operation[MARK] as number] as object]);
    for (const [operation] of marked) delete operation[MARK];
    return [document, marked];
  } finally {
    set((index) => before[index]);
  }
}

/** Removes what Swagger has guessed from the declared type of a parameter. */
function clear(operation: Operation, { source, key }: Parameter): void {
  if (source === 'body') for (const media of Object.values(operation.requestBody?.content ?? {})) delete media.schema;
  else
    for (const known of operation.parameters ?? []) if (known.in === source && known.name === key) delete known.schema;
}

/** Swagger lists the members of a query's class by their names, and also those that input cannot set. */
function renameMembers(operation: Operation, { source, key, constraint }: Parameter): void {
  if (source !== 'query' || key !== undefined || !operation.parameters) return;
  const members = metadataOf(constraint)?.members ?? [];
  operation.parameters = operation.parameters.flatMap((known) => {
    const member = known.in === source ? members.find(({ name }) => name === known.name) : undefined;
    if (!member || members.some(({ inputKey, readOnly }) => inputKey === known.name && !readOnly)) return known;
    return member.readOnly ? [] : { ...known, name: member.inputKey };
  });
}

/** A shape without required keys takes an array too, but the holder of a parameter's key is always an object. */
const objectIn = (schema: SchemaObject): SchemaObject => schema.anyOf?.find(({ type }) => type === 'object') ?? schema;

function setBody(operation: Operation, schema: SchemaObject, key: string | undefined): void {
  operation.requestBody ??= { required: true, content: { 'application/json': {} } };
  for (const media of Object.values(operation.requestBody.content)) {
    // Several parameters may each take one key of the body.
    const { properties, required = [] } = media.schema ?? {};
    const all = [...required, ...(schema.required ?? [])];
    media.schema =
      key === undefined
        ? schema
        : { type: 'object', properties: { ...properties, ...schema.properties }, ...(all.length && { required: all }) };
  }
}

function setParameters(operation: Operation, source: string, { properties = {}, required = [] }: SchemaObject): void {
  operation.parameters ??= [];
  for (const [name, schema] of Object.entries(properties)) {
    if (schema.readOnly) continue;
    const isNested = source === 'query' && /"(\$ref|properties)":/.test(JSON.stringify(schema));
    const own = {
      name,
      in: source,
      required: source === 'path' || required.includes(name),
      schema,
      ...(isNested && { style: 'deepObject', explode: true }),
    };
    const known = operation.parameters.find((other) => other.in === source && other.name === name);
    if (known) Object.assign(known, own);
    else operation.parameters.push(own);
  }
}

/** Copies the descriptions, examples and deprecation flags that `@ApiProperty` gave the members. */
function annotate(
  { properties = {} }: SchemaObject,
  guessed: SchemaObject | undefined,
  model: Class | undefined,
): void {
  const members = metadataOf(model)?.members ?? [];
  const written = { ...(model && apiPropertiesOf(model)), ...guessed?.properties };
  for (const [member, { description, example, deprecated }] of Object.entries(written)) {
    const name = members.find((each) => each.name === member)?.inputKey ?? member;
    const own = Object.hasOwn(properties, name) ? properties[name] : undefined;
    const annotations = Object.entries({ description, example, deprecated }).filter(([, value]) => value !== undefined);
    if (own && annotations.length)
      properties[name] = { ...Object.fromEntries(annotations), ...(own.$ref ? { allOf: [own] } : own) };
  }
}

/**
 * Creates a Swagger document in which every parameter that `ModelPipe` parses has its schema.
 *
 * @example
 * const document = withSchemas(app, () => SwaggerModule.createDocument(app, config));
 */
export function withSchemas<T extends { openapi: string }>(app: object, create: () => T, options?: SwaggerOptions): T {
  const { models = [], ...shared } = options ?? {};
  const routes = routesOf(app);
  const [document, operations] = createMarked([...routes.keys()], create);
  const uses = operations.flatMap(([operation, handler]) => {
    const declared: { in?: string; schema?: unknown }[] = Reflect.getMetadata(DECLARED, handler) ?? [];
    const hasOwnBody = declared.some((parameter) => parameter.in === 'body' && parameter.schema);
    const parameters = (routes.get(handler) as Parameter[]).filter(({ source }) => source !== 'body' || !hasOwnBody);
    return parameters.map((parameter) => ({ operation, parameter }));
  });
  for (const { operation, parameter } of uses) {
    clear(operation, parameter);
    renameMembers(operation, parameter);
  }

  document.components ??= {};
  document.components.schemas ??= {};
  const { schemas } = document.components;
  const guessed = { ...schemas };
  const text = JSON.stringify(document);
  for (const { parameter } of uses)
    if (!text.includes(`"${HOME}${parameter.typeName}"`)) delete schemas[parameter.typeName];

  // Swagger leaves a model without `@ApiProperty` empty. Any other schema that is still in use keeps its name.
  const taken = Object.keys(schemas).filter(
    (name) => JSON.stringify(schemas[name]) !== '{"type":"object","properties":{}}',
  );
  const target = document.openapi.startsWith('3.0') ? 'openapi-3.0' : 'draft-2020-12';
  const byOptions = new Map<string, typeof uses>([['{}', []]]);
  for (const use of uses) {
    const { groups, partial, unknown } = use.parameter.options ?? {};
    memoize(byOptions, JSON.stringify({ groups, partial, unknown }), () => []).push(use);
  }
  for (const [own, group] of byOptions) {
    const constraints: ConstraintLike[] = [
      ...group.map(({ parameter }) => parameter.constraint),
      ...(own === '{}' ? models : []),
    ];
    const made = componentsBeside(taken, constraints, { ...shared, ...JSON.parse(own), target });
    for (const [name, schema] of Object.entries(made.schemas)) {
      annotate(schema, guessed[name], made.modelOf(name));
      schemas[name] = schema;
      taken.push(name);
    }
    for (const [index, { operation, parameter }] of group.entries()) {
      const root = made.roots[index] as SchemaObject;
      if (parameter.source === 'body')
        setBody(operation, parameter.key === undefined ? root : objectIn(root), parameter.key);
      else setParameters(operation, parameter.source, schemas[root.$ref?.slice(HOME.length) ?? ''] ?? objectIn(root));
    }
  }
  return document as unknown as T;
}
