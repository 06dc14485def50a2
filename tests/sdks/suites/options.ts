import { expect, test } from 'vitest';
import { listen } from '../listen.js';
import { seen } from '../service.js';

const SECRET = 's3cret';

export function options({ call, received, answered }) {
  test("a call's headers are merged over its client's, in any case", async () => {
    await received('echo.remove', {
      body: { id: 1 },
      client: { headers: { 'x-one': 'client', 'X-Two': 'client', 'content-type': 'text/plain' } },
      call: { headers: { 'x-two': 'call' } },
    });
    expect([seen.headers.get('x-one'), seen.headers.get('x-two')]).toEqual(['client', 'call']);
  });

  test("a call's base URL outranks its client's, and may have a path", async () => {
    let url = '';
    const note = (req, res) => {
      url = req.url;
      res.writeHead(204).end();
    };
    const other = await listen(note);
    const outcome = await call('users.undeclared', { call: { baseUrl: `${other.url}/v2/` } });
    other.close();
    expect([outcome, url]).toEqual([{ result: null }, '/v2/api/undeclared']);
  });

  test('a base URL that is none is an error', async () => {
    const { error } = await call('users.me', { client: { baseUrl: 'not a url' } });
    expect(error?.status).toBe(0);
  });

  test.each(['bearer', 'cookie', 'header', 'query'])(
    'one credential goes where the %s scheme wants it',
    async (name) => {
      const method = `admin.vault.${name}`;
      expect((await call(method)).error.status).toBe(401);
      expect(await call(method, { client: { auth: SECRET } })).toEqual({ result: null });
      const replaced = await call(method, { client: { auth: SECRET }, call: { auth: 'wrong' } });
      expect(replaced.error.status).toBe(401);
    },
  );

  test('credentials by name go only to the operations that ask for them', async () => {
    const client = { auth: { bearerAuth: SECRET, cookieAuth: 's3cret; é' } };
    await received('admin.vault.bearer', { client });
    expect(seen.headers.get('cookie')).toBeNull();
    await received('admin.vault.cookie', { client, call: { headers: { cookie: 'theme=dark' } } });
    expect(seen.headers.get('authorization')).toBeNull();
    expect(seen.headers.get('cookie')).toContain('theme=dark');
  });

  test('a header outranks a credential', async () => {
    const input = {
      client: { auth: 'wrong' },
      call: { headers: { Authorization: `Bearer ${SECRET}` } },
    };
    expect(await call('admin.vault.bearer', input)).toEqual({ result: null });
  });

  test('an error does not show a credential', async () => {
    const drop = (_, res) => res.destroy();
    const { error } = await answered('admin.vault.query', drop, { client: { auth: SECRET } });
    expect(error.status).toBe(0);
    expect(error.message).not.toContain(SECRET);
  });

  test.each(['client', 'call'])(
    'a timeout of the %s ends a call that gets no answer',
    async (owner) => {
      const { error } = await answered('users.me', () => {}, { [owner]: { timeout: 100 } });
      expect(error.status).toBe(0);
      expect(error.message).toMatch(/time/i);
    },
  );

  test('a timeout ends JSON that trickles in for ever', async () => {
    const trickle = (_, res) => {
      res.writeHead(200, { 'content-type': 'application/json' });
      const timer = setInterval(() => res.write(' '), 20);
      res.on('close', () => clearInterval(timer));
    };
    const { error } = await answered('users.me', trickle, { call: { timeout: 200 } });
    expect(error.status).toBe(0);
  });
}
