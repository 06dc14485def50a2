import { reply } from '@samewise/core';
import { type } from 'arktype';
import { expect, test, vi } from 'vitest';
import { withArk } from './index.js';

const User = type({ id: 'number' });
const user = { id: 1, secret: 's' };
const sent = { id: 1 };
const request = () => new Request('http://localhost/');

class Row {
  secret = 's';
  get id() {
    return 1;
  }
  toJSON() {
    return user;
  }
}

test.each([
  ['an object', User, user, sent],
  ['an empty object', type({}), user, {}],
  ['a nested object', type({ by: User, 'to?': User }), { by: user, x: 1 }, { by: sent }],
  ['a list', User.array(), [user], [sent]],
  ['a tuple', type([User, '...', 'object[]', User]), [user, user, user], [sent, user, sent]],
  ['a record', type({ '[/^u/]': User }), { u1: user, x: user }, { u1: sent }],
  ['an instance of a class', User, new Row(), sent],
  ['a nullable object', User.or('null'), user, sent],
  ['an object or a list', User.or(User.array()), [user], [sent]],
  ['a list beside an object that it fits', type({ 'a?': User }).or('number[]'), [1], [1]],
  ['an object beside a pipe', User.or(type.string.pipe(() => 1)), user, sent],
  ['a tagged union', type({ k: '1' }).or({ k: '2', a: '1' }), { k: 1, a: 1 }, { k: 1 }],
  ['branches that both match', User.or({ a: 'null' }), { ...user, a: null }, { id: 1, a: null }],
  [
    'branches that delete',
    type({ '+': 'delete', a: User }).or({ '+': 'delete', b: User }),
    { a: user, b: user },
    { a: sent, b: sent },
  ],
  [
    'a branch that a narrow refuses',
    User.or(type({ secret: 'string' }).narrow(() => false)),
    user,
    sent,
  ],
  [
    'a cycle',
    type({ 'next?': 'this' }),
    { a: 1, next: { a: 1, next: { a: 1 } } },
    { next: { next: {} } },
  ],
  [
    'defaults and morphs',
    type({ a: 'string.trim', b: 'number = 1' }),
    { a: ' a', c: 1 },
    { a: 'a', b: 1 },
  ],
  ['parsed JSON', type('string.json.parse').to(User), JSON.stringify(user), sent],
  ['a lifted list', type.keywords.Array.liftFrom(User), user, [sent]],
  ['a described pipe', type.number.pipe(() => user).to(User), 1, sent],
  ['a pipe that passes keys on', User.pipe((given) => ({ ...given, a: 1 })), user, { id: 1, a: 1 }],
  ['a narrowed object', User.narrow(() => true), user, sent],
])('undeclared keys are dropped from %s', async (_, output, value, expected) => {
  const before = JSON.stringify(value);
  const response = await withArk({ output, handle: () => value })(request());
  expect(await response.json()).toEqual(expected);
  expect(JSON.stringify(value)).toBe(before);
});

test.each([
  ['unknown', 'unknown'],
  ['object', 'object'],
  ['object.json', 'object.json'],
  ['an index signature', { id: 'number', '[string]': 'unknown' }],
])('every key is kept under %s', async (_, definition) => {
  expect(await withArk({ output: type(definition), handle: () => user }).fn()).toEqual(user);
});

test('dates, bigints, null and a key named __proto__ are kept', async () => {
  const value = { at: new Date(0), n: 1n, map: JSON.parse('{"__proto__":null,"a":null}') };
  const output = type({ at: 'Date', n: 'bigint', map: 'Record<string, null>' });
  const response = await withArk({ output, handle: () => value })(request());
  expect(await response.text()).toBe(
    '{"at":"1970-01-01T00:00:00.000Z","n":"1","map":{"__proto__":null,"a":null}}',
  );
});

test('a type that rejects undeclared keys still rejects them', async () => {
  const onError = vi.fn();
  const output = User.onUndeclaredKey('reject').pipe((given) => given);
  const response = await withArk({ output, onError, handle: () => user })(request());
  expect(response.status).toBe(500);
  expect(onError).toHaveBeenCalledOnce();
});

test('stream items and other responses are pruned too', async () => {
  const stream = withArk({
    iteration: User,
    async *handle() {
      yield user;
    },
  });
  const missing = withArk({ responses: { 404: User }, handle: () => reply(404, user) });
  expect(await (await stream(request())).text()).toBe('{"id":1}\n');
  expect(await (await missing(request())).json()).toEqual(sent);
});
