import { iso, toJSONSchema, withZod } from '@samewise/zod';
import { expect, test, vi } from 'vitest';
import { z as installed } from 'zod';
import { z } from 'zod/v3';
import { get, read } from '../../support/http.js';
import { testHandlers } from '../zod3/handlers.js';

vi.spyOn(console, 'warn').mockImplementation(() => {});

testHandlers(z);

test('iso is a schema of the version that "zod" gives', async () => {
  const query = installed.object({ day: iso({ time: false, message: 'No day' }) });
  expect('_zod' in query).toBe(!process.env.OLDER_VERSION?.startsWith('3.'));
  const handler = withZod({ query, handle: (req) => req.valid.query });
  expect((await read(handler(get('day=2024-02-29')))).body).toEqual({ day: '2024-02-29' });
  expect((await read(handler(get('day=2023-02-29')))).body.issues).toMatchObject([
    { message: 'No day' },
  ]);
  expect(toJSONSchema(query).properties).toMatchObject({ day: { type: 'string', format: 'date' } });
});
