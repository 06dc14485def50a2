import { createAjvValidator } from '@samewise/ajv-client';
import { withArk } from '@samewise/arktype';
import { createClient } from '@samewise/client';
import { checkSchema } from '@samewise/conformance';
import { toContract } from '@samewise/contract';
import { procedure } from '@samewise/core';
import { specOf } from '@samewise/core/internal';
import { toStandardSchema, withDto } from '@samewise/dto';
import { toOpenAPI } from '@samewise/openapi';
import { Body, createApi, get, post, Query } from '@samewise/server';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { IsInt } from 'class-validator';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { postJSON } from '../support/http.js';
import { logsOf, placesOf, send } from './send.js';

const wrappers = [withZod, withValibot, withArk, withDto];

class Item {
  @IsInt() n: number;
}

function apiOf(schema, options = { wrappers }) {
  class Things {
    @post() add(@Body(schema) body) {
      return body;
    }
  }
  return createApi({ modules: { things: Things }, ...options });
}

test.each([
  ['Zod', withZod, z.object({ at: z.date(), n: z.int().refine((n) => n !== 13) })],
  [
    'Valibot',
    withValibot,
    v.object({
      at: v.date(),
      n: v.pipe(
        v.number(),
        v.check((n) => n !== 13),
      ),
    }),
  ],
  ['ArkType', withArk, type({ at: 'Date', n: type.number.narrow((n) => n !== 13) })],
  ['class-validator', withDto, Item],
])('a schema of %s is read and described as under its wrapper', async (_, wrapper, body) => {
  const add = wrapper({ route: 'POST /', body, handle: (req) => req.valid.body });
  const [decorated, wrapped] = [apiOf(body), createApi({ modules: { things: { add } } })];
  expect(toContract(decorated)).toEqual(toContract(wrapped));
  const at = new Date(0);
  expect((await send(decorated, 'POST /', { at, n: 1 })).status).toBe(200);
  expect((await send(decorated, 'POST /', { at, n: 'x' })).body).toEqual(
    (await send(wrapped, 'POST /', { at, n: 'x' })).body,
  );
});

const Tree = z
  .object({
    get children() {
      return z.array(Tree);
    },
  })
  .meta({ id: 'Tree' });
const List = v.object({ next: v.optional(v.lazy(() => List)) });

class Mixed {
  @post()
  add(
    @Body('tree', Tree) tree,
    @Body('list', v.optional(List)) list,
    @Body('at', type('Date')) at,
    @Body('item', Item) item,
    @Body('odd', z.object({ n: z.int().refine((n) => n % 2) }).optional()) odd,
  ) {
    return [tree, list, at.getTime(), item instanceof Item, odd];
  }

  @get()
  find(
    @Query('a', v.number()) a,
    @Query('b', type('boolean | undefined')) b,
    @Query('c', z.array(z.date()).default([])) c,
  ) {
    return [a, b, c.map(Number)];
  }
}

const mixed = createApi({ modules: { things: Mixed }, wrappers });
const good = {
  tree: { children: [{ children: [] }] },
  list: { next: {} },
  at: new Date(5),
  item: { n: 1 },
};
const bad = {
  tree: { children: [{ children: 1 }] },
  list: { next: { next: 1 } },
  at: 1,
  item: { n: 'x' },
};
const places = ['body.at', 'body.item.n', 'body.list.next.next', 'body.tree.children.0.children'];

test('keys of four libraries make one object, which the server and a client judge alike', async () => {
  expect((await send(mixed, 'POST /', good)).body).toEqual([good.tree, good.list, 5, true, null]);
  expect(placesOf((await send(mixed, 'POST /', bad)).body).sort()).toEqual(places);
  expect((await send(mixed, 'GET /?a=1&b=true&c=1970-01-01T00:00:01Z')).body).toEqual([
    1,
    true,
    [1000],
  ]);

  const fetch = vi.fn((...args) => mixed.fetch(new Request(...args)));
  const client = createClient(mixed.manifest(), {
    baseUrl: 'http://localhost',
    fetch,
    validateOnClient: createAjvValidator(),
  });
  expect(placesOf(await client.things.add({ body: bad }).catch((e) => e)).sort()).toEqual(places);
  expect(fetch).not.toHaveBeenCalled();
  expect(await client.things.add({ body: good })).toContain(5);
});

test('generated values find no difference between keyed schemas and their JSON Schema', async () => {
  class Optional {
    @post() add(@Body('a', z.int().optional()) _a, @Query('b') _b) {}
  }
  const { add } = createApi({ modules: { things: Optional }, wrappers }).modules.things;
  const schemas = [add, ...Object.values(mixed.modules.things)].flatMap((handler) =>
    Object.values(specOf(handler).schemas),
  );
  expect(schemas).toHaveLength(4);
  for (const schema of schemas) {
    const subject = {
      source: 'keys',
      validate: schema.compile('input'),
      explanation: schema.explain(),
    };
    expect(await checkSchema(subject, { seed: 1, values: 100 })).toEqual([]);
  }
});

test('the keys keep their names, their losses and whether they are required', () => {
  const { paths, components } = toOpenAPI(mixed);
  const body = paths['/'].post.requestBody.content['application/json'].schema;
  expect(body.required).toEqual(['tree', 'at', 'item']);
  expect(body.properties.tree).toEqual({ $ref: '#/components/schemas/Tree' });
  expect(components.schemas.Tree.properties.children.items).toEqual(body.properties.tree);
  expect(paths['/'].get.parameters.map(({ name, required }) => [name, !!required])).toEqual([
    ['a', true],
    ['b', false],
    ['c', false],
  ]);
  const { losses } = toContract(mixed).operations.find(({ name }) => name === 'add').request.body
    .schemas;
  expect(losses.validate.map(({ path }) => path)).toEqual([['odd', 'n']]);
});

test("a key's library stops once it has enough issues", async () => {
  const check = vi.fn(() => false);
  const list = z.array(z.int().refine(check));
  class Lists {
    @post() add(@Body('list', list) _list) {}
  }
  const api = createApi({ modules: { lists: Lists }, wrappers });
  const { body } = await send(api, 'POST /', { list: Array(20_000).fill(1) });
  expect(body.detail).toContain('and more');
  const count = check.mock.calls.length;
  check.mockClear();
  await withZod({ body: list, handle() {} })(postJSON(Array(20_000).fill(1)));
  expect(count).toBe(check.mock.calls.length);
  expect(count).toBeLessThan(20_000);
});

test('a library whose wrapper is not given still validates, with one warning and a loss', async () => {
  const warned = logsOf('warn');
  class Pages {
    @get() list(@Query('page', z.int()) page, @Query('size', z.int().optional()) _size) {
      return page;
    }
  }
  const api = createApi({ modules: { pages: Pages } });
  expect(warned).toEqual([[expect.stringContaining('wrappers: [withZod]')]]);
  expect((await send(api, 'GET /?page=2')).body).toBe(2);
  expect((await send(api, 'GET /?page=x')).status).toBe(400);
  const { document, losses } = toContract(api).operations[0].request.query.schemas;
  expect(document.required).toEqual(['page']);
  expect(losses.validate).toMatchObject([{ path: ['page'], rule: 'adapter' }, { path: ['size'] }]);
});

test('a DTO needs its wrapper, unless it brings its adapter', async () => {
  const warned = logsOf('warn');
  expect(() => apiOf(Item, {})).toThrow('wrappers: [withDto]');
  expect(() => apiOf([Item], {})).toThrow('wrappers: [withDto]');
  const strict = toStandardSchema(Item, { validatorOptions: { forbidNonWhitelisted: true } });
  expect((await send(apiOf(strict, {}), 'POST /', { n: 1, other: 1 })).status).toBe(400);
  apiOf(z.int(), { wrappers: [procedure] });
  expect(warned).toEqual([]);
});

test('"wrappers" takes only wrappers with no middleware', () => {
  expect(() => apiOf(Item, { wrappers: withDto })).toThrow('Use a list');
  expect(() => apiOf(Item, { wrappers: [z] })).toThrow('no wrapper');
  const guarded = (options) => withDto({ ...options, use: (_, next) => next() });
  expect(() => apiOf(Item, { wrappers: [guarded] })).toThrow('would not run');
});
