import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const HEAD = `import { procedure, reply } from 'samewise';
import { createApi } from 'samewise/server';
import { z } from 'zod';
const output = z.object({ id: z.int() });
`;

const MISTAKES = [
  ['procedure({ output, handle: () => reply(404) });', '`responses`'],
  [
    "procedure({ output, responses: { 409: output }, handle: async () => reply(404, 'Gone') });",
    '`responses`',
  ],
  ['procedure({ responses: { 409: output }, handle() { return reply(404); } });', '`responses`'],
  [
    'createApi({ meta: () => ({ a: 1 }), use: [], modules: { m: { a: procedure.needs<{ db: 1 }>()({ handle() {} }) } } });',
    'A handler needs req.meta.db',
  ],
  [
    'createApi({ modules: { m: { a: procedure.needs<{ db: 1 }>()({ handle() {} }) } } });',
    'A handler needs req.meta.db',
  ],
];

const folder = fileURLToPath(new URL('dist', import.meta.url));
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/mistakes.ts`, HEAD + MISTAKES.map(([code]) => code).join('\n'));
const tsc = fileURLToPath(new URL('../../node_modules/.bin/tsc', import.meta.url));
const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --pretty false';
const { stdout } = spawnSync(tsc, [...flags.split(' '), 'mistakes.ts'], {
  cwd: folder,
  encoding: 'utf8',
});
// The further lines of an error are indented.
const errors = stdout.trimEnd().split(/\n(?! )/);

test.each(MISTAKES.map((mistake, index) => [...mistake, index]))(
  'the error for %s mentions %s',
  (_, words, index) => {
    const line = HEAD.split('\n').length + index;
    expect(errors.find((error) => error.startsWith(`mistakes.ts(${line},`))).toContain(words);
  },
);
