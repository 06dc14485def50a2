import { stripVTControlCharacters } from 'node:util';

/** A mistake in how the command was called. It is told in one line, and the exit code is 2. */
export class UsageError extends Error {}

/** A folder has no routes yet, which `dev` waits for. */
export class NoRoutesError extends UsageError {}

/** What to print of an error: where it is in the user's code, and nothing of the loader's. */
export function explain(error: unknown): string {
  if (error instanceof UsageError) return `samewise: ${error.message}`;
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const isForeign = (line: string): boolean =>
    /^\s+at .*(?:node_modules|node:|<anonymous>\)$)/.test(line) ||
    line.includes(new URL('.', import.meta.url).pathname);
  const lines = stripVTControlCharacters(text).split('\n');
  return `samewise: ${lines.filter((line) => !isForeign(line)).join('\n')}`;
}

/** Ends the process once its output is written. The user's code may hold it open, with a pool or a timer. */
export function exit(code: number): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
}
