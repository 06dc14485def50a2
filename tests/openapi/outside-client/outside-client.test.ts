import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { toOpenAPI } from '@samewise/openapi';
import generate, { astToString } from 'openapi-typescript';
import { expect, test } from 'vitest';
import { listen } from '../../support/http.js';
import { api } from '../api.js';
import { call } from './call.js';

const here = new URL('.', import.meta.url);

test.each(['3.1', '3.0'])(
  'a client generated from the %s document type-checks, and calls the server',
  async (version) => {
    mkdirSync(new URL('dist', here), { recursive: true });
    const types = await generate(toOpenAPI(api, { version }), { defaultNonNullable: false });
    writeFileSync(new URL('dist/schema.ts', here), astToString(types));
    const tsc = createRequire(here).resolve('typescript/bin/tsc');
    const flags =
      '--noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node call.ts'.split(
        ' ',
      );
    expect(
      spawnSync(process.execPath, [tsc, ...flags], { cwd: here, encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stdout: '' });

    expect(await call(await listen(api.fetch))).toEqual([
      null,
      { missing: 2 },
      { tags: ['a,b', 'c'], range: { from: 2 }, page: 1 },
      { name: 'Rex', friend: { name: 'Tom' } },
      { size: 3, isPublic: true },
      400,
    ]);
  },
);
