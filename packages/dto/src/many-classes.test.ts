import { createAjvValidator } from '@samewise/ajv-client';
import { explainJSONSchema, withDto } from '@samewise/dto';
import { Type } from 'class-transformer';
import { IsDate, IsDefined, IsInt, IsOptional, ValidateNested } from 'class-validator';
import { expect, test } from 'vitest';

function define(name, properties) {
  const target = { [name]: class {} }[name];
  for (const [property, decorators] of Object.entries(properties))
    for (const decorate of decorators) decorate(target.prototype, property);
  return target;
}

const nested = (typeFunction, presence = IsOptional) => [
  presence(),
  ValidateNested(),
  Type(typeFunction),
];

async function post(handler, value) {
  const headers = { 'content-type': 'application/json' };
  const init = { method: 'POST', headers, body: JSON.stringify(value) };
  const body = await (await handler(new Request('http://localhost/', init))).json();
  return body.issues?.map(({ path }) => path.join('.')) ?? body;
}

const echo = (dto) => withDto({ body: dto, output: dto, handle: (req) => req.valid.body });

/** A mixin that builds a new class for each branch, and counts them. */
function endlessTree(presence) {
  const made = { count: 0 };
  const Tree = (rule) => {
    made.count++;
    const branch = () => nested(() => Tree(rule), presence);
    return define('Tree', { value: [rule()], left: branch(), right: branch() });
  };
  return { Tree, made };
}

const down = (depth, leaf) => (depth === 0 ? leaf : { value: 1, left: down(depth - 1, leaf) });

test('a handler of an endless class is defined after a look at a few', () => {
  const { Tree, made } = endlessTree();
  echo(Tree(IsInt));
  expect(made.count).toBeLessThan(10);
});

test('an endless class is served, and checked below where its conversion ends', async () => {
  const { Tree, made } = endlessTree();
  const handler = echo(Tree(IsInt));
  expect(await post(handler, down(20, { value: 2 }))).toEqual(down(20, { value: 2 }));
  expect(await post(handler, down(20, { value: 'a' }))).toEqual([`${'left.'.repeat(20)}value`]);
  expect(made.count).toBeLessThan(5000);
});

test.each(['document', 'validate'])(
  'an endless class converts to %s with a loss',
  async (purpose) => {
    const { schema, losses } = explainJSONSchema(endlessTree().Tree(IsInt), { purpose });
    expect(new Set(losses.map(({ rule }) => rule))).toEqual(new Set(['recursion']));
    expect(JSON.stringify(schema).length).toBeLessThan(5000);
    const check = (body) => createAjvValidator()({ body }, { body: schema });
    await check(down(20, { value: 2 }));
    await expect(check({ value: 'a' })).rejects.toMatchObject({ issues: [{ path: ['value'] }] });
  },
);

test('the search for dates in an endless class with required branches ends', () => {
  const { Tree, made } = endlessTree(IsDefined);
  const { losses } = explainJSONSchema(Tree(IsInt), { purpose: 'validate' });
  expect(losses.map(({ rule }) => rule)).toContain('recursion');
  expect(made.count).toBeLessThan(10_000);
});

test('an endless run of classes that are each made once is served', async () => {
  const levels = [];
  const Level = (depth) => {
    levels[depth] ??= define('Level', { value: [IsInt()], left: nested(() => Level(depth + 1)) });
    return levels[depth];
  };
  expect(await post(echo(Level(0)), down(3, { value: 'a' }))).toEqual(['left.left.left.value']);
});

test('a chain of 2,000 classes is converted whole, and served', async () => {
  const links = Array.from({ length: 2000 }, (_, at) =>
    define(`Link${at}`, {
      [`at${at}`]: [IsOptional(), IsDate()],
      ...(at < 1999 && { next: nested(() => links[at + 1]) }),
    }),
  );
  for (const purpose of ['document', 'validate']) {
    const { schema, losses } = explainJSONSchema(links[0], { purpose });
    expect(losses).toEqual([]);
    expect(Object.keys(schema.$defs.Link1999.properties)).toEqual(['at1999']);
  }
  const body = { next: { at1: '2024-02-29T00:00:00.000Z' } };
  expect(await post(echo(links[0]), body)).toEqual(body);
});

test('60 classes that all refer to each other are each converted once, and served', async () => {
  const filters = Array.from({ length: 60 }, (_, at) => {
    const others = Array.from({ length: 60 }, (_, to) => [`to${to}`, nested(() => filters[to])]);
    return define(`Filter${at}`, { [`id${at}`]: [IsInt()], ...Object.fromEntries(others) });
  });
  const document = explainJSONSchema(filters[0]);
  expect([Object.keys(document.schema.$defs).length, document.losses]).toEqual([59, []]);
  expect(explainJSONSchema(filters[0], { purpose: 'validate' }).losses).toEqual([]);
  const body = { id0: 1, to7: { id7: 1, to59: { id59: 'a' } } };
  expect(await post(echo(filters[0]), body)).toEqual(['to7.to59.id59']);
});
