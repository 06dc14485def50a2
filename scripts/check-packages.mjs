// Holds each package, as npm would pack it, to publint and to "Are the types wrong?".
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'samewise-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const packages = ['-w', 'packages', '-w', 'conformance', '--include-workspace-root'];
run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', scratch, ...packages]);
for (const tarball of readdirSync(scratch).map((file) => join(scratch, file))) {
  run('publint', ['--strict', tarball]);
  // Node can require an ES module.
  const rules = ['--ignore-rules', 'cjs-resolves-to-esm'];
  run('attw', ['--format', 'ascii', '--no-definitely-typed', tarball, ...rules]);
}
