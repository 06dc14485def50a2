import { fork } from 'node:child_process';
import { once } from 'node:events';

/** Starts the server in a process whose heap is capped, so that a leak or a bomb kills it. */
export async function launch(flags = []) {
  const child = fork(new URL('server.mjs', import.meta.url), {
    execArgv: ['--expose-gc', '--max-old-space-size=192', ...flags],
  });
  const [{ port }] = await once(child, 'message');
  return {
    port,
    origin: `http://127.0.0.1:${port}`,
    stop: () => child.kill(),
    async inspect() {
      child.send('inspect');
      return (await once(child, 'message'))[0];
    },
  };
}
