import { createClient } from '@samewise/client';
import { toContract } from '@samewise/contract';
import { HttpException, procedure } from '@samewise/core';
import { toOpenAPI } from '@samewise/openapi';
import { authorize, bearerAuth, createApi, customAuth, get, sessionAuth } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { Validator } from '@seriousme/openapi-schema-validator';
import { jwtVerify, SignJWT, UnsecuredJWT } from 'jose';
import SwaggerClient from 'swagger-client';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { listen } from '../support/http.js';

const keyOf = (text) => new TextEncoder().encode(text.padEnd(32));
const sign = (claims = {}, { key = 'ours', expires = '1h' } = {}) =>
  new SignJWT({ sub: 'ann', roles: ['admin'], ...claims })
    .setProtectedHeader({ alg: 'HS256' })
    .setExpirationTime(expires)
    .sign(keyOf(key));

async function verify(token) {
  const { payload } = await jwtVerify(token, keyOf('ours'));
  return { userId: payload.sub, roles: payload.roles, permissions: payload.permissions, team: 7 };
}

const bearer = bearerAuth({ verify, cookie: 'token' });
const handle = vi.fn((req) => req.meta.auth ?? 'anonymous');
const authed = (requirements) => withZod.use(bearer, authorize(requirements));
const api = createApi({
  modules: {
    m: {
      open: withZod.use(bearer)({ route: 'GET /open', handle }),
      admin: authed({ roles: ['owner', 'admin'] })({ route: 'GET /admin', handle }),
      write: authed({ permissions: ['read', 'write'] })({ route: 'GET /write', handle }),
    },
  },
});

const PATHS = {
  async HTTP(name, headers) {
    const baseUrl = await listen(api.fetch);
    return createClient(api.manifest(), { baseUrl }).m[name]({ headers });
  },
  '.fn': (name, headers) => api.modules.m[name].fn({ headers }),
  'a tool': (name, headers) =>
    deriveTools({ modules: api.modules, headers }).toolsByName[`m_${name}`].execute({}),
};
const withToken = (token) => ({ authorization: `Bearer ${token}` });

describe.each(Object.entries(PATHS))('by %s', (_, call) => {
  test('a good token lets its owner in, from the header or the cookie', async () => {
    const token = await sign();
    const ann = { userId: 'ann', roles: ['admin'], team: 7 };
    expect(await call('admin', withToken(token))).toEqual(ann);
    expect(await call('admin', { authorization: `bEARER  ${token}` })).toEqual(ann);
    expect(await call('admin', { cookie: `a=b; token=${token}` })).toEqual(ann);
  });

  test.each([
    ['expired', () => sign({}, { expires: '-1s' })],
    ['wrongly signed', () => sign({}, { key: 'theirs' })],
    ['unsigned', () => new UnsecuredJWT({ sub: 'ann', roles: ['admin'] }).encode()],
    ['no JWT', () => 'abc'],
  ])('a token that is %s is a 401, and anonymous on an open route', async (_, make) => {
    const headers = withToken(await make());
    handle.mockClear();
    const error = await call('admin', headers).catch((thrown) => thrown);
    expect(error.statusCode).toBe(401);
    expect(error.headers.get('www-authenticate')).toBe('Bearer error="invalid_token"');
    expect(handle).not.toHaveBeenCalled();
    expect(await call('open', headers)).toBe('anonymous');
  });

  test.each([
    {},
    { authorization: 'Bearer' },
    { authorization: 'Basic YTpi' },
    { cookie: 'token=' },
  ])('with %j there is no token', async (headers) => {
    const error = await call('admin', headers).catch((thrown) => thrown);
    expect([error.statusCode, error.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  });

  test('one role is enough, but every permission is needed', async () => {
    const as = async (name, claims) => call(name, withToken(await sign(claims)));
    await expect(as('admin', { roles: ['user'] })).rejects.toMatchObject({ statusCode: 403 });
    await expect(as('write', {})).rejects.toMatchObject({ statusCode: 403 });
    await expect(as('write', { permissions: ['read'] })).rejects.toMatchObject({
      statusCode: 403,
      message: 'Needs the permissions: write',
    });
    expect(await as('write', { permissions: ['write', 'read'] })).toMatchObject({ userId: 'ann' });
  });
});

test('a model cannot give itself an identity, but the code that makes its tools can', async () => {
  const auth = { userId: 'bot', roles: ['admin'] };
  const input = { meta: { auth }, headers: withToken(await sign()) };
  const tool = (meta) => deriveTools({ modules: api.modules, meta }).toolsByName.m_admin;
  await expect(tool().execute(input)).rejects.toMatchObject({ statusCode: 401 });
  expect(await tool({ auth }).execute()).toEqual(auth);
});

const request = (headers) => new Request('http://localhost/', { headers });
const BOTH = { authorization: 'Bearer a', cookie: 'id=a' };
const KINDS = {
  bearerAuth: (verify) => bearerAuth({ verify }),
  sessionAuth: (getSession) => sessionAuth({ cookie: 'id', getSession }),
  customAuth: (find) => customAuth(find),
};

describe.each(Object.entries(KINDS))('%s fails closed', (kind, create) => {
  async function answer(find) {
    const onError = vi.fn();
    const handler = procedure.use(
      create(find),
      authorize({ roles: ['admin'] }),
    )({
      onError,
      handle: () => 'secret',
    });
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const response = await handler(request(BOTH));
    logged.mockRestore();
    const text = await response.text();
    expect(text).not.toContain('secret');
    return { status: response.status, error: onError.mock.calls[0][0] };
  }

  test.each([new Error('secret'), { key: 'secret' }, undefined])(
    'on a throw of %o',
    async (thrown) => {
      const { status, error } = await answer(() => Promise.reject(thrown));
      expect(status).toBe(kind === 'bearerAuth' ? 401 : 500);
      if (thrown instanceof Error) expect(error.cause ?? error).toBe(thrown);
    },
  );

  test('an HttpException is answered', async () => {
    expect((await answer(() => Promise.reject(new HttpException(503, 'Later')))).status).toBe(503);
  });

  test.each([null, undefined, false])('%s is no identity', async (found) => {
    expect((await answer(() => found)).status).toBe(401);
  });

  test.each([true, 'ann', {}, { roles: ['admin'] }, { userId: 1, roles: 'not-admin' }])(
    '%j is a mistake',
    async (found) => {
      const { status, error } = await answer(() => found);
      expect([status, error.message]).toEqual([500, expect.stringContaining('is no identity')]);
    },
  );
});

test('of several ways to sign in, the first that works counts, and a 401 names them all', async () => {
  const session = sessionAuth({ cookie: 'id', getSession: (id) => ({ userId: id, roles: [] }) });
  const handler = procedure.use(
    bearer,
    session,
    authorize(),
  )({ handle: (req) => req.meta.auth.userId });
  expect(await handler.fn({ headers: { ...withToken(await sign()), cookie: 'id=bob' } })).toBe(
    'ann',
  );
  expect(await handler.fn({ headers: { ...withToken('bad'), cookie: 'id=b%C3%B6b' } })).toBe('böb');
  const { headers } = await handler(request());
  expect(headers.get('www-authenticate')).toBe('Bearer, Cookie cookie-name="id"');
});

test('an empty list of roles lets no one in, and a wrong option throws', async () => {
  const handler = authed({ roles: [] })({ handle });
  expect((await handler(request(withToken(await sign())))).status).toBe(403);
  expect(() => authorize({ role: 'admin' })).toThrow('role');
  expect(() => authorize({ roles: 'admin' })).toThrow('a list of strings');
  expect(() => authorize({ roles: undefined })).toThrow('but is undefined');
  expect(() => authorize('admin')).toThrow('takes { roles, permissions }');
  expect(() => bearerAuth({})).toThrow('"verify" of bearerAuth must be a function');
  expect(() => sessionAuth({ cookie: 'a b', getSession() {} })).toThrow('name of a cookie');
  await expect(procedure({ use: authorize, handle }).fn()).rejects.toThrow('write authorize()');
});

test('authorize before the way to sign in is warned of', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const get = procedure({ route: 'GET /', use: [authorize(), bearer], handle });
  createApi({ use: bearer, modules: { right: { get } } });
  createApi({ modules: { wrong: { get } } });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('wrong.get, authorize runs before')]]);
  warn.mockRestore();
});

test('authorize is a decorator of a class and of a member', async () => {
  @authorize()
  class Team {
    @get('/all') all() {}
    @get('/pay') @authorize({ roles: ['owner'] }) pay() {}
  }
  const team = createApi({ use: bearer, modules: { team: Team } });
  const status = async (path, headers) =>
    (await team.fetch(new Request(`http://localhost/${path}`, { headers }))).status;
  const headers = withToken(await sign());
  expect([await status('all'), await status('all', headers), await status('pay', headers)]).toEqual(
    [401, 204, 403],
  );
  expect(toContract(team).operations[0]).toMatchObject({
    security: [{ bearerAuth: [] }, { cookieAuth: [] }],
    responses: { 401: {}, 403: {} },
  });
});

describe('the document', () => {
  const key = { type: 'apiKey', in: 'header', name: 'X-Key' };
  const identity = (userId) => userId && { userId, roles: [] };
  const ways = {
    bearer: bearerAuth({ verify }),
    session: sessionAuth({ cookie: 'id', getSession: identity }),
    other: sessionAuth({ cookie: 'ID', getSession: identity }),
    key: customAuth((req) => identity(req.headers.get('x-key')), { scheme: key }),
  };
  const handlers = Object.entries(ways).map(([name, auth]) => [
    name,
    withZod.use(
      auth,
      authorize(),
    )({
      route: `GET /${name}`,
      output: z.string(),
      handle: (req) => req.meta.auth.userId,
    }),
  ]);
  const open = withZod.use(ways.bearer)({ route: 'GET /open', handle });
  const described = createApi({ modules: { m: { ...Object.fromEntries(handlers), open } } });

  test.each(['3.1', '3.0'])('is valid in %s, with each scheme, 401 and 403', async (version) => {
    const { paths, components, ...rest } = toOpenAPI(described, { version });
    expect(await new Validator().validate(structuredClone({ paths, components, ...rest }))).toEqual(
      { valid: true },
    );
    expect(components.securitySchemes).toEqual({
      bearerAuth: { type: 'http', scheme: 'bearer' },
      cookieAuth: { type: 'apiKey', in: 'cookie', name: 'id' },
      cookieAuth_2: { type: 'apiKey', in: 'cookie', name: 'ID' },
      apiKeyAuth: key,
    });
    expect(Object.keys(paths['/key'].get.responses)).toEqual(['200', '401', '403', 'default']);
    expect(paths['/open'].get.security).toEqual([{ bearerAuth: [] }, {}]);
    expect(paths['/open'].get.responses).not.toHaveProperty('401');
  });

  test('tells swagger-client where each credential goes', async () => {
    const spec = toOpenAPI(described, { servers: [{ url: await listen(described.fetch) }] });
    const authorized = {
      bearerAuth: await sign(),
      cookieAuth: 'a',
      cookieAuth_2: 'b',
      apiKeyAuth: 'c',
    };
    const calls = Object.keys(ways).map((name) =>
      SwaggerClient.execute({ spec, operationId: `m_${name}`, securities: { authorized } }),
    );
    expect((await Promise.all(calls)).map(({ body }) => body)).toEqual(['ann', 'a', 'b', 'c']);
  });
});
