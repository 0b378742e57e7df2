import {
  BadRequestException,
  Body,
  Catch,
  ParseArrayPipe,
  Query,
  SetMetadata,
  UploadedFiles,
  UseFilters,
} from '@nestjs/common';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import { DefinitionError, Each, is, Mandatory } from 'rulebound';
import { ModelPipe, ParseAs } from 'rulebound/nest';
import { expect, test } from 'vitest';

// fixtures/integrations runs real apps. Here only the part of Nest runs that tells the pipe about the call.

class Filter {
  @is.string() city;
  @Each('string') tags = [];
}

class Unported {}

@Catch(BadRequestException)
class OwnFilter {
  catch() {}
}

// The tests are compiled without `emitDecoratorMetadata`. This stands in for it, where `@ParseAs` has not set a type.
const declared = (type) => (target, method) => {
  if (!Reflect.hasOwnMetadata('design:paramtypes', target, method))
    Reflect.defineMetadata('design:paramtypes', [type], target, method);
};

const pipe = new ModelPipe({ strict: false });
const resolver = SetMetadata('graphql:resolver_type', 'Query');

class Handlers {
  @declared(Filter) body(@Body() _) {}
  @declared(Filter) query(@Query('filter') _) {}
  @declared(Array) list(@Body() _) {}
  @declared(Array) keyedList(@Body('tags') _) {}
  @declared(Array) queryList(@Query('tags') _) {}
  @declared(Array) theirs(@Body(new ParseArrayPipe()) _) {}
  @declared(Unported) unported(@Body() _) {}
  @declared(Array) files(@UploadedFiles() @ParseAs(Each('file.size.lte:1')) _) {}
  @declared(Number) @resolver optional(@Body('n') @ParseAs(is.lte(3)) _) {}
  @declared(Number) @resolver needed(@Body('n') @ParseAs(Mandatory()) _) {}
  @declared(Filter) @UseFilters(OwnFilter) filtered(@Body() _) {}
}

function call(method, value, { transport = 'http', request = {}, through = pipe } = {}) {
  const [[id, { data }]] = Object.entries(Reflect.getMetadata('__routeArguments__', Handlers, method));
  const [metatype] = Reflect.getMetadata('design:paramtypes', Handlers.prototype, method);
  const type = { 3: 'body', 4: 'query' }[id[0]] ?? 'custom';
  const run = () => through.transform(value, { type, metatype, data });
  return new InterceptorsConsumer().intercept(
    [],
    [request],
    new Handlers(),
    Handlers.prototype[method],
    run,
    transport,
  );
}

const form = (body?) => ({ request: { headers: { 'content-type': 'multipart/form-data; boundary=x' }, body } });
const graphql = { transport: 'graphql' };
const upload = (text) => ({ fieldname: 'file', originalname: 'a.txt', buffer: Buffer.from(text) });

test.each([
  ['body', { city: 'P', tags: 'a' }, form(), { city: 'P', tags: ['a'] }],
  ['query', undefined, { request: { query: { 'filter[city]': 'P', other: '1' } } }, { city: 'P', tags: [] }],
  ['list', [[1], [2, null]], {}, [[1], [2, null]]],
  ['keyedList', undefined, {}, undefined],
  ['keyedList', undefined, form({ 'tags[]': 'a' }), ['a']],
  ['queryList', 'a,b', {}, 'a,b'],
  ['theirs', [{}], {}, [{}]],
  ['unported', { a: 1 }, {}, { a: 1 }],
  ['files', [upload('x')], {}, [upload('x')]],
  ['optional', undefined, graphql, undefined],
  ['list', ['a', 1], graphql, ['a', 1]],
])('%s takes %j', async (method, value, options, expected) => {
  expect(await call(method, value, options)).toEqual(expected);
});

test.each([
  ['body', { city: 'P', tags: 'a' }, {}],
  ['list', {}, {}],
  ['list', ['x', 1], {}],
  ['list', [{}], {}],
  ['queryList', { a: 'b' }, {}],
  ['files', [upload('xy')], {}],
  ['optional', 4, graphql],
  ['needed', null, graphql],
  ['filtered', {}, { transport: 'ws' }],
])('%s refuses %j', async (method, value, options) => {
  await expect(call(method, value, options)).rejects.toThrow(BadRequestException);
});

test.each([
  ['unported', {}, { through: new ModelPipe({ strict: true }) }],
  ['list', [], { through: new ModelPipe({ strict: true }) }],
  ['list', [{}], graphql],
])('%s is a mistake in the program for %j', async (method, value, options) => {
  await expect(call(method, value, options)).rejects.toThrow(DefinitionError);
});
