import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT, run, writeTree } from '../workspace.js';

/** Debian's, which has httpx and the tools that build a wheel. */
export const SYSTEM_PYTHON = '/usr/bin/python3';

/** The interpreter that runs the packages. */
export const PYTHON: string = process.env.SAMEWISE_PYTHON ?? SYSTEM_PYTHON;

/** The servers are on loopback, and a warning is a fault. */
export const ENV = { NO_PROXY: '127.0.0.1', no_proxy: '127.0.0.1', PYTHONWARNINGS: 'error' };

export const HERE: string = fileURLToPath(new URL('.', import.meta.url));

/** A file of this folder. */
export function readSource(name: string): string {
  return readFileSync(join(HERE, name), 'utf8');
}

/** Throws unless pyright, in strict mode, has no error or warning for any source in a folder. */
export async function typeCheck(folder: string, settings = {}): Promise<void> {
  const config = { ...JSON.parse(readSource('pyrightconfig.json')), ...settings };
  writeTree(folder, { 'pyrightconfig.json': JSON.stringify(config) });
  const pyright = join(ROOT, 'tests/sdks/node_modules/pyright/index.js');
  await run(process.execPath, [pyright, '--warnings', '--pythonpath', PYTHON], folder);
}
