import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const TSX = pathToFileURL(join(ROOT, 'node_modules/tsx/dist/loader.mjs')).href;

export const eventually = (check) => vi.waitFor(check, { timeout: 40_000, interval: 100 });

export const userSchema = (rule = 'min(2)') =>
  `import { z } from 'zod';\nexport const User = z.object({ name: z.string().${rule} });\n`;

/** A user's project, with decorators, a path alias, and a timer that would keep Node alive. */
const FILES = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      module: 'nodenext',
      resolveJsonModule: true,
      experimentalDecorators: true,
      paths: { '@/*': ['./src/*'] },
    },
  }),
  'src/schemas/user.ts': userSchema(),
  'src/api.ts': `
    import { createApi, post, prefix } from 'samewise/server';
    import { withZod } from 'samewise/zod';
    import { User } from '@/schemas/user.js';

    @prefix('users')
    class Users {
      @post()
      static create = withZod({ body: User, handle: (req) => { console.log('handled'); return req.valid.body; } });
    }
    setInterval(() => {}, 1000);
    export default createApi({ prefix: '/api', modules: { users: Users } });`,
};

/** Makes a project outside the checkout, which uses the built package. */
export function createProject(overrides = {}) {
  return createBareProject({ ...FILES, ...overrides });
}

/** A project with these files alone, and these of the checkout's packages. */
export function createBareProject(files, packages = ['zod']) {
  const folder = mkdtempSync(join(tmpdir(), 'samewise cli '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  function write(name, text) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  }
  for (const [name, text] of Object.entries(files)) write(name, text);
  mkdirSync(path('node_modules'), { recursive: true });
  symlinkSync(ROOT, path('node_modules/samewise'), 'junction');
  for (const name of packages)
    symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`), 'junction');

  function start(command, args, env = {}) {
    const child = spawn(command, args, { cwd: folder, env: { ...process.env, ...env } });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].on('data', (chunk) => {
        output[name] += chunk;
      });
    }
    onTestFinished(() => void child.kill());
    return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
  }
  const samewise = (...args) => start(process.execPath, [join(ROOT, 'dist/cli/bin.js'), ...args]);
  return {
    path,
    write,
    read: (name) => readFileSync(path(name), 'utf8'),
    readJSON: (name) => JSON.parse(readFileSync(path(name), 'utf8')),
    start,
    /** What the compiler has to say of the project. */
    async typeErrors() {
      const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
      const { stdout, stderr } = await start(process.execPath, [tsc, '--noEmit']).ended;
      return stdout + stderr;
    },
    tsx: (file, env) => start(process.execPath, ['--import', TSX, file], env),
    samewise,
    run: (line) => samewise(...line.split(' ').filter(Boolean)).ended,
  };
}
