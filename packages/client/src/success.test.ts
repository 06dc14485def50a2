import { expect, test } from 'vitest';
import { failureOf, stub } from '../../../tests/client/stub.js';

const answering = (response) => stub({}, {}, () => response).act();
const typed = (body, type) => new Response(body, { headers: { 'content-type': type } });

test.each(['Application/JSON ; charset=utf-8', 'application/hal+json'])(
  '%s is read as JSON',
  async (type) => expect(await answering(typed('\ufeff[1]', type))).toEqual([1]),
);

test('an answer with no body resolves to undefined', async () => {
  expect(await answering(new Response(null, { status: 204 }))).toBeUndefined();
  expect(await answering(new Response(new Blob([]).stream(), { status: 201 }))).toBeUndefined();
  expect(await answering(typed(null, 'application/json'))).toBeUndefined();
});

test.each([
  ['text', { 'content-type': 'text/plain' }],
  ['bytes with no type', {}],
  ['a JSON file', { 'content-type': 'application/json', 'content-disposition': 'attachment' }],
])('%s resolves to the unread Response', async (_, headers) => {
  const response = new Response(Uint8Array.of(49), { headers });
  expect(await answering(response)).toBe(response);
  expect(await response.text()).toBe('1');
});

test('a success with broken JSON throws HttpException 0 with its cause', async () => {
  const error = await failureOf(answering(typed('{"a":', 'application/json')));
  expect(error).toMatchObject({ statusCode: 0, cause: expect.any(SyntaxError) });
});
