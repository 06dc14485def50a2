import { type ChildProcess, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import type { Flags } from './config.js';
import type { Outcome } from './dev-worker.js';
import { UsageError } from './failure.js';
import { SourceWatcher } from './source-watcher.js';

/** Generates on every change, until the companion command ends or a signal comes. */
export async function dev(flags: Flags, [command, ...args]: string[]): Promise<number> {
  const watcher = new SourceWatcher();
  let worker: ChildProcess | undefined;

  /** Node cannot unload a module, so each run has a process of its own. */
  async function regenerate(): Promise<Outcome> {
    const began = Date.now();
    worker = fork(new URL('dev-worker.js', import.meta.url), [JSON.stringify(flags)]);
    let outcome: Outcome = { files: [], folders: [], status: 'failed' };
    worker.once('message', (message) => {
      outcome = message as Outcome;
    });
    await once(worker, 'close');
    watcher.follow(outcome, began);
    return outcome;
  }

  process.on('exit', () => worker?.kill());
  if ((await regenerate()).status === 'misused') return 2;
  const ended = command === undefined ? untilSignal() : runCompanion(command, args);
  console.log('Watching for changes.');
  void (async () => {
    for (;;) {
      await watcher.changed();
      if ((await regenerate()).status !== 'done') console.error('The last good files are kept.');
    }
  })();
  return ended;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function untilSignal(): Promise<number> {
  return new Promise((resolve) => {
    for (const signal of SIGNALS) process.once(signal, () => resolve(0));
  });
}

async function runCompanion(command: string, args: string[]): Promise<number> {
  // On Windows, commands such as `next` are batch files.
  const child = spawn(command, args, { stdio: 'inherit', shell: process.platform === 'win32' });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, 'exit').catch(({ code }: NodeJS.ErrnoException) => {
    throw new UsageError(`cannot run "${command}" (${code}).`);
  });
  return code ?? 128 + constants.signals[signal as NodeJS.Signals];
}
