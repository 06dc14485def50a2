import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, eventually, userSchema } from './project.js';

const DEV = ['dev', 'src/api.ts', '--out', 'src/gen'];

test.each(['module', 'commonjs'])(
  'dev follows edits in a %s package, broken ones too',
  { timeout: 180_000 },
  async (type) => {
    const project = createProject({ 'package.json': JSON.stringify({ type }) });
    const { child, output, ended } = project.samewise(...DEV);
    const expectLength = (length) =>
      expect(project.read('src/gen/openapi.json')).toContain(`"minLength": ${length}`);
    await eventually(() => expect(output.stdout).toContain('Watching'));
    expectLength(2);

    // As an editor saves.
    project.write('src/schemas/user.tmp', userSchema('min(3)'));
    renameSync(project.path('src/schemas/user.tmp'), project.path('src/schemas/user.ts'));
    await eventually(() => expectLength(3));

    project.write('src/schemas/user.ts', 'export const = ;');
    await eventually(() => expect(output.stderr).toMatch(/user\.ts:1:.*last good files/s));
    expectLength(3);

    // An import of a file that comes only later.
    output.stderr = '';
    project.write('src/schemas/user.ts', "export * from './later.js';");
    await eventually(() => expect(output.stderr).toMatch(/later.*last good files/s));
    project.write('src/schemas/later.ts', userSchema('min(4)'));
    await eventually(() => expectLength(4));

    child.kill('SIGINT');
    expect((await ended).code).toBe(0);
  },
);

test('dev runs its command once the files exist, and ends as it does', async () => {
  const script =
    "console.log(require('fs').readdirSync('src/gen').length, 'files'); process.exit(7)";
  const { ended } = createProject().samewise(...DEV, '--', process.execPath, '-e', script);
  expect(await ended).toMatchObject({ code: 7, stdout: expect.stringContaining('5 files') });
});

test('dev passes a signal on to its command', async () => {
  const script =
    "process.on('SIGTERM', () => process.exit(9)); console.log('up'); setInterval(() => {}, 99)";
  const { child, output, ended } = createProject().samewise(
    ...DEV,
    '--',
    process.execPath,
    '-e',
    script,
  );
  await eventually(() => expect(output.stdout).toContain('up\n'));
  child.kill('SIGTERM');
  expect((await ended).code).toBe(9);
});
