import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { main } from './main.js';

const schema = z.string().refine((text) => text !== 'from a file');
const subject = {
  name: 'words',
  validate: (_, value) => schema['~standard'].validate(value),
  explain: () => ({ schema: { type: 'string' }, losses: [] }),
  catalogue: [{ rule: 'word', source: 'word()', schema, valid: ['a'], invalid: [1] }],
  combinators: [],
};
const stock = { ...subject, explain: () => ({ schema: { type: 'number' }, losses: [] }) };

async function run(...args) {
  const lines = [];
  for (const stream of ['log', 'error']) {
    vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  }
  const code = await main(args, '', async () => ({ subject, stock }));
  return { code, text: lines.join('\n') };
}

function folderWith(content) {
  const folder = mkdtempSync(join(tmpdir(), 'samewise-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'format.json'), JSON.stringify(content));
  return folder;
}

const QUICK = ['--library', 'zod', '--runs', '0', '--seed', '7'];

afterEach(() => vi.restoreAllMocks());

test('a run without faults prints its seed and exits with 0', async () => {
  expect(await run(...QUICK)).toEqual({ code: 0, text: expect.stringMatching(/seed 7: 0 faults/) });
});

test('--stock tests the other converter', async () => {
  expect(await run(...QUICK, '--stock')).toEqual({
    code: 1,
    text: expect.stringContaining('refuses good input'),
  });
});

test('the strings of --format-tests are tried', async () => {
  const folder = folderWith([{ tests: [{ data: 1 }, { data: 'from a file' }] }]);
  expect(await run(...QUICK, '--format-tests', folder)).toEqual({
    code: 1,
    text: expect.stringContaining('value   "from a file"'),
  });
});

test('a folder of other files is refused by name', async () => {
  expect(await run('--format-tests', folderWith({}))).toEqual({
    code: 2,
    text: expect.stringContaining('format.json is not a list of test groups'),
  });
});

test.each([
  [['--help'], 0, '--format-tests <dir>'],
  [['--quick'], 2, "Unknown option '--quick'"],
  [['--library', 'yup'], 2, 'There is no library "yup"'],
  [['--runs', 'many'], 2, 'runs is NaN'],
  [['--match', 'email'], 2, 'No entry of zod holds "email"'],
  [['--support', '--stock'], 2, '--support takes no other option'],
])('%j exits with %i', async (args, code, text) => {
  expect(await run(...args)).toEqual({ code, text: expect.stringContaining(text) });
});
