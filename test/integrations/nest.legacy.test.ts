import { BadRequestException, Body, Param, Query } from '@nestjs/common';
import { Callback, DefinitionError, Each, is, Optional, Type, Valid } from 'rulebound';
import { ModelPipe, ParseAs, withSchemas } from 'rulebound/nest';
import { describe, expect, test, vi } from 'vitest';

// fixtures/integrations runs a real app. These are the cases that need none.

class Filter {
  @is.string() city;
}
class Search {
  @Optional() @Valid(() => Filter) filter;
  @Each(Type('int')) ids = [];
}

function typeFor(constraint, options?) {
  const holder = {};
  ParseAs(constraint, options)(holder, 'route', 0);
  return Reflect.getMetadata('design:paramtypes', holder, 'route')[0];
}

describe('the pipe', () => {
  const run = (value, type, metatype, data?) => new ModelPipe().transform(value, { type, metatype, data });

  test.each([
    [{ 'filter[city]': 'Porto', ids: '1' }, 'query', Search, undefined, { filter: { city: 'Porto' }, ids: [1] }],
    [{ filter: { city: 'Porto' } }, 'query', Search, undefined, { filter: { city: 'Porto' }, ids: [] }],
    [undefined, 'body', Search, undefined, { ids: [] }],
    ['1', 'query', typeFor(Type('int')), 'a.b', 1],
    [undefined, 'query', typeFor([Optional(), Type('int')]), 'page', undefined],
    [undefined, 'query', typeFor(Optional()), undefined, undefined],
    ['1', 'custom', typeFor(Type('int')), 'x', 1],
    ['x', 'custom', Search, undefined, 'x'],
    ['x', 'body', undefined, undefined, 'x'],
    ['x', 'param', Number, 'id', 'x'],
    [[{}], 'body', typeFor('array'), undefined, [{}]],
  ])('takes %j as %s', async (value, type, metatype, data, expected) => {
    expect(await run(value, type, metatype, data)).toEqual(expected);
  });

  test('refuses input with a 400 that locates nested members', async () => {
    const error = await run({ filter: {}, ids: 1 }, 'body', Search).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BadRequestException);
    expect(error.getResponse().message).toEqual(['filter.city: City must be text', expect.stringMatching(/^Ids /)]);
    await expect(run(null, 'body', Search)).rejects.toThrow(BadRequestException);
  });

  test.each([[[{}]], [[[{}]]], [{}]])('does not let %j pass as an untyped array', async (value) => {
    await expect(run(value, 'body', Array)).rejects.toThrow('@ParseAs(Each(Class))');
  });

  test('asks forRequest once, and needs to intercept for it', async () => {
    const forRequest = vi.fn(async (user) => ({ context: user }));
    const pipe = new ModelPipe({
      context: 'nobody',
      forRequest,
      exceptionFactory: ({ issues }) => new RangeError(issues[0].message),
    });
    const metadata = { type: 'body', metatype: typeFor(Callback((_, { data }) => data)) };
    const handle = () => Promise.allSettled([pipe.transform(1, metadata), pipe.transform(2, metadata)]);
    const outcomes = await pipe.intercept({ switchToHttp: () => ({ getRequest: () => 'ana' }) }, { handle });
    expect(outcomes.map(({ reason }) => reason)).toEqual([new RangeError('ana'), new RangeError('ana')]);
    expect(forRequest).toHaveBeenCalledOnce();
    await expect(pipe.transform(1, metadata)).rejects.toThrow('useGlobalInterceptors');
    expect(new ModelPipe().intercept({}, { handle: () => 'handled' })).toBe('handled');
  });
});

test.each([
  () => new ModelPipe({ whitelist: true }),
  () => ParseAs(42),
  () => ParseAs('string')(Search, undefined, 0),
  () => withSchemas({}, () => ({})),
])('a mistake is a DefinitionError: %#', (work) => {
  expect(work).toThrow(DefinitionError);
});

describe('withSchemas', () => {
  const link = (name) => ({ $ref: `#/components/schemas/${name}` });

  function documentFor(controller, operation, components?, openapi = '3.0.0') {
    const app = {
      container: { getModules: () => new Map([['', { controllers: new Map([['', { metatype: controller }]]) }]]) },
    };
    const extensions = () => Reflect.getMetadata('swagger/apiExtension', controller.prototype.route);
    const document = withSchemas(app, () => ({
      openapi,
      components,
      paths: { '/': { post: { ...operation, ...extensions() }, get: {} } },
    }));
    expect(extensions()).toBeUndefined();
    return { ...document.paths['/'].post, schemas: document.components.schemas };
  }

  test('spreads a query, and joins the keys of a body', () => {
    class Routes {
      route(
        @Query() @ParseAs(Search) _search,
        @Param('id') @ParseAs(is.uuid()) _id,
        @Body('a') @ParseAs('string') _a,
        @Body('b') @ParseAs(Optional()) _b,
        @Query('other') _other,
      ) {}
    }
    const { parameters, requestBody } = documentFor(
      Routes,
      { parameters: [{ in: 'path', name: 'id', description: 'Kept' }] },
      undefined,
      '3.1.0',
    );
    expect(parameters).toMatchObject([
      { name: 'id', description: 'Kept', required: true, schema: { format: 'uuid' } },
      { name: 'filter', required: false, style: 'deepObject' },
      { name: 'ids', schema: { type: 'array' } },
    ]);
    expect(requestBody.content['application/json'].schema).toEqual({
      type: 'object',
      properties: { a: { type: 'string' }, b: {} },
      required: ['a'],
    });
  });

  test.each(['3.0.0', '3.1.0'])('describes an optional key of a query in OpenAPI %s', (version) => {
    class Routes {
      route(@Query('page') @ParseAs([Optional(), Type('int')]) _page) {}
    }
    expect(documentFor(Routes, {}, undefined, version).parameters).toMatchObject([{ name: 'page', required: false }]);
  });

  test('leaves a schema that is in use, and carries its prose over', () => {
    class Routes {
      route(@Body() _search) {}
    }
    Reflect.defineMetadata('design:paramtypes', [Search], Routes.prototype, 'route');
    const foreign = { type: 'object', properties: { other: {} } };
    const guessed = { type: 'object', properties: { ids: { description: 'Kept' }, gone: {} } };
    const { requestBody, schemas } = documentFor(
      Routes,
      { requestBody: { content: { 'text/json': { schema: link('Search') } } } },
      { schemas: { Filter: foreign, Search: guessed } },
    );
    expect(requestBody.content).toEqual({ 'text/json': { schema: link('Search') } });
    expect(schemas).toMatchObject({
      Filter: foreign,
      Filter2: { required: ['city'] },
      Search: { properties: { ids: { description: 'Kept', type: 'array' } } },
    });
  });

  test('leaves a body that has its own schema', () => {
    class Routes {
      route(@Body() @ParseAs(Search) _search) {}
    }
    Reflect.defineMetadata('swagger/apiParameters', [{ in: 'body', schema: {} }], Routes.prototype.route);
    expect(documentFor(Routes, {})).toEqual({ schemas: {} });
  });
});
