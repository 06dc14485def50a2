// Compiled under both kinds of decorators, and run on the built package.
import assert from 'node:assert/strict';
import { HttpException } from 'samewise';
import { createApi, createDecorator, del, get, operation, post, prefix } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

const log: string[] = [];
const guard = createDecorator((req, next, name: string) => {
  log.push(name);
  if (req.headers.get('deny') === name) throw new HttpException(403, name);
  return next();
});
const body = z.object({ n: z.number() });

@guard('class')
@prefix('/things/')
class Things {
  constructor(private readonly store: string) {}

  @guard('above')
  @post('static', { headers: { 'x-made': 'yes' }, cors: true })
  @operation({ summary: 'Make one' })
  @guard('below')
  static make = withZod({ body, handle: (req) => req.valid.body });

  static own = withZod({ route: 'GET /own', handle: () => 'own' });

  @del('{id}')
  @guard('field')
  remove = withZod({ handle: (_, { id }) => [this.store, id] });

  @get.auto()
  @guard('method')
  listAPIKeys() {
    return this.store;
  }

  @get('count')
  static async *count() {
    yield* [1, 2];
  }

  undecorated() {}
}

@prefix('more')
@guard('subclass')
class More extends Things {
  constructor() {
    super('more');
  }

  override listAPIKeys() {
    return 'overridden';
  }
}

async function guardsOf(run: () => Promise<unknown>): Promise<unknown[]> {
  log.length = 0;
  const result = await run().catch((error) => error.statusCode);
  return [result, log.join(' ')];
}

// Before any API exists.
assert.deepEqual(await guardsOf(() => Things.make.fn({ body: { n: 1 } })), [
  { n: 1 },
  'class above below',
]);
assert.deepEqual(await guardsOf(() => Things.own.fn({ headers: { deny: 'class' } })), [
  403,
  'class',
]);

const things = new Things('db');
const api = createApi({ modules: { things, more: More } });
const send = (method: string, path: string, init?: RequestInit) =>
  api.fetch(new Request(`http://localhost${path}`, { method, ...init }));
const text = (method: string, path: string) =>
  guardsOf(async () => (await send(method, path)).text());

assert.deepEqual(await guardsOf(() => things.remove.fn({ params: { id: '1' } })), [
  ['db', '1'],
  'class field',
]);
assert.deepEqual(await text('DELETE', '/things/7'), ['["db","7"]', 'class field']);
assert.deepEqual(await text('GET', '/things/list-api-keys'), ['"db"', 'class method']);
assert.deepEqual(await text('GET', '/things/count'), ['1\n2\n', 'class']);
assert.deepEqual(await text('GET', '/things/own'), ['"own"', 'class']);
assert.deepEqual(await text('GET', '/more/list-api-keys'), [
  '"overridden"',
  'class subclass method',
]);
assert.deepEqual(await guardsOf(() => More.make.fn({ body: { n: 1 } })), [
  { n: 1 },
  'class subclass above below',
]);

// A guard refuses before a broken body is read.
const headers = { 'content-type': 'application/json' };
assert.equal(
  (await send('POST', '/things/static', { body: '{', headers: { ...headers, deny: 'below' } }))
    .status,
  403,
);
const made = await send('POST', '/things/static', { body: '{"n":1}', headers });
assert.deepEqual(
  [made.headers.get('x-made'), made.headers.get('access-control-allow-origin')],
  ['yes', '*'],
);

const manifest = api.manifest().modules.things ?? {};
assert.deepEqual(Object.keys(manifest).sort(), ['count', 'listAPIKeys', 'make', 'own', 'remove']);
assert.equal(manifest.make?.operation?.summary, 'Make one');
assert.throws(() => createApi({ modules: { things: Things } }), /takes arguments/);
console.log('passed');
