// Run it to format the Python sources: `npx tsx tests/sdks/python/ruff.ts`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';
import { ROOT } from '../workspace.js';
import { HERE, readSource } from './tools.js';

const settings = JSON.parse(readSource('ruff.json'));
const ruff = new Workspace(settings, PositionEncoding.Utf16);

/** The Python that is kept in this repository. */
export const SOURCES: string[] = [join(ROOT, 'packages/sdk/src/python/runtime'), HERE].flatMap(
  (folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.py'))
      .map((name) => join(folder, name)),
);

/** What Ruff finds wrong with a source, or its format. */
export function lint(path: string): string[] {
  const text = readFileSync(path, 'utf8');
  // The name of a test says what a docstring would.
  const isExcused = ({ code }) => path.endsWith('test_client.py') && /^D10[12]$/.test(code);
  const findings = ruff
    .check(text)
    .filter((finding) => !isExcused(finding))
    .map(({ code, message, start_location }) => `${path}:${start_location.row} ${code} ${message}`);
  return ruff.format(text) === text ? findings : [...findings, `${path} is not formatted`];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const path of SOURCES) writeFileSync(path, ruff.format(readFileSync(path, 'utf8')));
}
