import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const SCRIPT = `
  import { readQuery } from '../request/query.js';
  import { expectedBy } from './expected.js';

  for (const nameOf of [(index) => 'a[' + index + ']' + '[x]'.repeat(126), () => 'a' + '[]'.repeat(127)]) {
    const text = Array.from({ length: 10_000 }, (_, index) => nameOf(index) + '=1').join('&');
    const { a } = readQuery('/?' + text, expectedBy({}), { depth: 128, fields: 10_000 }, []);
    console.log(String(Object.keys(a).length));
  }
`;

test('as many and as deep names as the limits allow fit a heap of 384 MB', () => {
  const { outputFiles } = buildSync({
    stdin: { contents: SCRIPT, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
  });
  const input = outputFiles[0].text;
  const child = spawnSync(process.execPath, ['--max-old-space-size=384'], { input });
  expect([child.status, String(child.stdout).match(/\w+/g)]).toEqual([0, ['10000', '10000']]);
});
