// Uses the service of docs/recipes.md over HTTP.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, mock, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { MutationCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { fieldErrors } from 'samewise/client';
import { toNodeHandler } from 'samewise/node';
import { api } from './api.js';
import { room } from './chat.js';
import { createApiClient } from './generated/client.js';
import { useSignUp } from './use-sign-up.js';
import { db } from './users.js';

const log = mock.method(console, 'log', () => {});
const server = createServer(toNodeHandler(api)).listen(0, '127.0.0.1');
await once(server, 'listening');
const baseUrl = `http://127.0.0.1:${server.address().port}`;
after(() => {
  server.close().closeAllConnections();
  return db.close();
});

/** A client that keeps its cookie, as a browser does. */
async function signedInAs(email, roles = []) {
  let cookie = '';
  const client = createApiClient({
    baseUrl,
    headers: () => ({ cookie }),
    transformResponse(data, _, response) {
      cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
      return data;
    },
  });
  const body = { email, password: 'correct horse' };
  await client.users.signUp({ body });
  await db.query('update users set roles = $1 where email = $2', [roles, email]);
  await client.users.signIn({ body });
  return { ...client, cookie };
}

test('a session needs the password, and ends at sign-out', async () => {
  const { users, chat, cookie } = await signedInAs('ann@example.com');
  const body = { text: 'Hello' };
  await chat.say({ body });
  for (const email of ['ann@example.com', 'nobody@example.com'])
    await assert.rejects(users.signIn({ body: { email, password: 'wrong' } }), { statusCode: 401 });
  await users.signOut();
  await assert.rejects(chat.say({ body, headers: { cookie } }), { statusCode: 401 });
});

test('an admin gets a file of the folder, and no other', async () => {
  mkdirSync('reports/2026', { recursive: true });
  writeFileSync('reports/2026/März.csv', 'a,b');
  const { files, cookie } = await signedInAs('root@example.com', ['admin']);
  assert.equal(await (await files.download({ params: { path: '2026/März.csv' } })).text(), 'a,b');
  const outside = await fetch(`${baseUrl}/api/files/..%2Fpackage.json`, { headers: { cookie } });
  assert.equal(outside.status, 400);
});

test('a stream carries events, and stops listening when its reader leaves', async () => {
  const { chat } = await signedInAs('bob@example.com');
  const texts = [];
  for await (const { text } of await chat.listen()) {
    if (texts.push(text) === 2) break;
    await chat.say({ body: { text: 'Hello' } });
  }
  assert.deepEqual(texts, ['Welcome', 'Hello']);
  for (let tries = 0; tries < 500 && room.listenerCount('message') > 0; tries++) await sleep(10);
  assert.equal(room.listenerCount('message'), 0);
});

test("a mutation has the client's and the database's messages, and marks queries stale", async (t) => {
  const { fetch } = globalThis;
  t.mock.method(globalThis, 'fetch', (path, init) => fetch(baseUrl + path, init));
  const errors = [];
  const mutationCache = new MutationCache({ onError: (error) => errors.push(fieldErrors(error)) });
  const client = new QueryClient({ mutationCache });
  client.setQueryData(['/api', 'users', 'list'], []);
  let form: ReturnType<typeof useSignUp>;
  function Form() {
    form = useSignUp();
  }
  renderToString(createElement(QueryClientProvider, { client }, createElement(Form)));

  for (const password of ['short', 'correct horse', 'correct horse'])
    await form.mutateAsync({ email: 'eve@example.com', password }).catch(() => {});
  assert.deepEqual(errors, [
    { password: 'Use 8 characters or more' },
    { email: 'Is already registered' },
  ]);
  assert.equal(client.getQueryState(['/api', 'users', 'list']).isInvalidated, true);
});

test('each response is logged under the id that it carries', async () => {
  const { headers } = await fetch(`${baseUrl}/api/nowhere`);
  const { id, status } = JSON.parse(log.mock.calls.at(-1).arguments[0]);
  assert.deepEqual([id, status], [headers.get('x-request-id'), 404]);
});

test('a refused request counts toward the limit, and is told so', async () => {
  const send = () => fetch(`${baseUrl}/api/session`, { method: 'POST' });
  const first = await send();
  assert.equal(first.status, 400);
  for (let left = Number(first.headers.get('ratelimit-remaining')); left > 0; left--)
    assert.equal((await send()).status, 400);
  const { status, headers } = await send();
  assert.deepEqual([status, Number(headers.get('retry-after')) > 0], [429, true]);
});
