import { procedure } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { expect, test } from 'vitest';
import { serve } from './loopback.js';

// Next.js itself is driven by the example's test. This is for hosts that give only `req.query`.
test.each([
  ['/users/7?page=2', { id: '7', page: '2' }, { id: '7' }],
  ['/users/7?id=8', { id: '7' }, { id: '7' }],
  ['/users/7?sort=users', { id: '7', sort: 'users' }, { id: '7' }],
  ['/files/a%20b/c?x=1&x=2', { path: ['a b', 'c'], x: ['1', '2'] }, { path: ['a b', 'c'] }],
  ['/users', { fromRewrite: 'yes' }, {}],
])('the dynamic segments of %s are told from its query', async (path, query, params) => {
  const handler = toNodeHandler(procedure({ handle: (_, found) => found }));
  const origin = await serve((req, res) => handler(Object.assign(req, { query }), res));
  expect(await (await fetch(origin + path)).json()).toEqual(params);
});
