import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the public types take a type of another version', () => {
  const project = fileURLToPath(new URL('types', import.meta.url));
  const { stdout, status } = spawnSync('npx', ['tsc', '-p', project], { encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});
