import type { Issue } from '@samewise/core';
import type { Shortcut } from './shortcut.js';

/** An issue of a value, in whichever part of a request that is. */
export type ValueIssue = Pick<Issue, 'path' | 'message'>;

type Path = Issue['path'];
type Task = () => void;

/** One validation in progress. */
export interface Run {
  /** Where it is now. */
  path: Path;
  issues: ValueIssue[];
  /** It stops once it has more issues than this. */
  mostIssues: number;
  /** The constraints that have yet to answer. */
  pending: PromiseLike<unknown>[];
  /** Checks that go on when those have answered. */
  postponed: Task[];
  /** What is left to do to the value once it has passed. */
  finishers: Task[];
  shortcut: Shortcut;
}

/** No more constraints than about this many are waited for at once. */
const MOST_PENDING = 10_000;

/** Thrown through the checks to end them. It passes through no code of the user's. */
const STOP = Symbol('Too many issues');

/** Adds an issue at or below the current place, and ends the checks if it is one too many. */
export function fail(run: Run, message: string, ...keys: Path): void {
  run.issues.push({ path: [...run.path, ...keys], message });
  if (isFull(run)) throw STOP;
}

/** Whether a run has found as many issues as are wanted. */
export function isFull({ issues, mostIssues }: Run): boolean {
  return issues.length > mostIssues;
}

/** Whether the pending constraints should answer before more are started. */
export function isBusy({ pending }: Run): boolean {
  return pending.length >= MOST_PENDING;
}

/** Runs a task later, at `path`. */
export function postpone(run: Run, task: Task, path: Path = [...run.path]): void {
  run.postponed.push(() => {
    run.path = path;
    task();
  });
}

/** Runs a task and all that it leaves for later. It gives a promise only if it has to wait. */
export function complete(run: Run, task: Task): Promise<void> | undefined {
  perform(run, task);
  return run.pending.length > 0 ? drain(run) : undefined;
}

async function drain(run: Run): Promise<void> {
  // The newest tasks come first, which keeps the order of the value and the stack short.
  const stack: Task[] = [];
  while (run.pending.length > 0) {
    await Promise.all(run.pending.splice(0));
    while (!isFull(run) && !isBusy(run)) {
      for (const task of run.postponed.splice(0).reverse()) stack.push(task);
      const next = stack.pop();
      if (!next) break;
      perform(run, next);
    }
  }
}

function perform(run: Run, task: Task): void {
  try {
    task();
  } catch (error) {
    // A constraint that is still running must not reject with no one listening.
    Promise.allSettled(run.pending.splice(0));
    if (error !== STOP) throw error;
  }
}
