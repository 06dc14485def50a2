import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { COUNT, entry, faultsOf, INPUT, lossAt, ORDER, tampered } from '../libraries/plain.js';
import { checkSchema } from './index.js';

const OVER = { count: 11, note: 'a' };
const only = (property) => ({ properties: [property] });

/** Drops the maximum of `count`, and lists these losses. */
const loosened = (order, added, match = INPUT) =>
  tampered(order, match, (schema, losses) => {
    delete schema.properties.count.maximum;
    losses.push(...added);
  });

describe('a loss at the root', () => {
  test('does not excuse a rule of a member, and is not shown by it', async () => {
    expect(await faultsOf(loosened(ORDER, [lossAt()]))).toMatchObject([
      { property: 'loss-listed', message: expect.stringContaining('refuses it at ["count"]') },
      { property: 'loss-needed', message: expect.stringContaining('loss of max at []') },
    ]);
  });

  test('does not excuse a rule of an item', async () => {
    const list = entry('list', z.array(COUNT.schema), [[1]], [[11]]);
    const changes = tampered(list, INPUT, (schema, losses) => {
      delete schema.items.maximum;
      losses.push(lossAt());
    });
    expect(await faultsOf(changes, only('loss-listed'))).toMatchObject([{ value: [11] }]);
  });

  test('does not excuse a path that the client fails to name', async () => {
    const order = { ...ORDER, invalid: [{ count: 11, note: 1 }] };
    expect(await faultsOf(loosened(order, [lossAt()]), only('issue-paths'))).toHaveLength(1);
    expect(await faultsOf(loosened(order, [lossAt('count')]), only('issue-paths'))).toEqual([]);
  });

  test('does not excuse a property that an older target loosens', async () => {
    const older = (loss) => loosened(ORDER, [loss], { ...INPUT, target: 'draft-07' });
    expect(await faultsOf(older(lossAt()), only('targets'))).toHaveLength(1);
    expect(await faultsOf(older(lossAt('note')), only('targets'))).toHaveLength(1);
    expect(await faultsOf(older(lossAt('count')), only('targets'))).toEqual([]);
  });

  test.each([{ undescribed: true }, { rule: 'intersection' }])(
    'with %j excuses every member',
    async (marks) => {
      const changes = loosened(ORDER, [{ ...lossAt(), ...marks }]);
      expect(await faultsOf(changes, only('loss-listed'))).toEqual([]);
    },
  );

  const Passwords = z.object({ first: z.string(), second: z.string(), name: z.string() });
  const isSame = ({ first, second }) => first === second;
  const path = ['second'];

  test.each([
    ['compares two members', Passwords.refine(isSame, { path })],
    ['reads one member', Passwords.refine(({ second }) => second !== '', { path })],
    ['runs beside other issues', Passwords.refine(isSame, { path, when: () => true })],
  ])('excuses the member that is named by a refinement which %s', async (_, schema) => {
    const check = (losses) =>
      checkSchema({
        source: 'body',
        validate: schema['~standard'].validate,
        explanation: { schema: z.toJSONSchema(Passwords, { io: 'input' }), losses },
      });
    expect(await check([lossAt()])).toEqual([]);
    expect(await check([])).toMatchObject([{ property: 'loss-listed' }]);
  });
});

test('a loss at the root of a recursion excuses the same rule further down', async () => {
  const Node = z.object({ name: z.string(), kids: z.array(z.lazy(() => Tree)) });
  const Tree = Node.refine(({ name }) => name !== '');
  const nested = { name: 'a', kids: [{ name: '', kids: [] }] };
  const tree = entry('tree', Tree, [{ name: 'a', kids: [] }], [nested]);
  const changes = tampered(tree, INPUT, (_, losses) => losses.push(lossAt()));
  expect(await faultsOf(changes, only('loss-listed'))).toEqual([]);
});

test('a loss is repeated by one recursion inside another, at its own key only', async () => {
  const Leaf = z.object({ a: z.string().refine(Boolean), b: z.string() });
  const Nested = z.union([Leaf, z.array(z.lazy(() => Nested))]);
  const Tree = z.object({ leaves: Nested, next: z.lazy(() => Tree).optional() });
  const deep = { leaves: [], next: { leaves: [[{ a: '', b: '' }]] } };
  const tree = entry('tree', Tree, [{ leaves: [] }], [deep]);
  const listing = (key) => tampered(tree, INPUT, (_, losses) => losses.push(lossAt('leaves', key)));
  expect(await faultsOf(listing('a'), only('loss-listed'))).toEqual([]);
  expect(await faultsOf(listing('b'), only('loss-listed'))).toHaveLength(1);
});

test('a listed issue does not excuse an unlisted one beside it', async () => {
  // The second issue never comes alone.
  const schema = z.object({ count: z.number(), note: z.string() }).superRefine((order, context) => {
    if (order.count <= 10) return;
    for (const key of ['count', 'note']) context.addIssue({ code: 'custom', path: [key] });
  });
  const order = entry('order', schema, ORDER.valid, [OVER]);
  const listing = (...keys) =>
    tampered(order, INPUT, (_, losses) => losses.push(...keys.map((key) => lossAt(key))));
  expect(await faultsOf(listing('count'), only('loss-listed'))).toMatchObject([
    { message: expect.stringContaining('refuses it at ["note"]') },
  ]);
  expect(await faultsOf(listing('count', 'note'), only('loss-listed'))).toEqual([]);
});
