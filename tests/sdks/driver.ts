// A driver is a small program in a package's own language, which makes the calls that it is told
// to. It reads one `Call` from each line of its input, and prints one `Outcome` for each.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Contract } from '@samewise/contract';

/**
 * A part is JSON, in which these stand for what JSON lacks: `{ $file: { name, type, bytes } }`,
 * `{ $date: '2026-03-04T09:30:00.000Z' }` and `{ $number: 'NaN' }`.
 */
export interface Call {
  /** As the contract spells them. */
  module: string[];
  name: string;
  params?: unknown;
  query?: unknown;
  headers?: unknown;
  body?: unknown;
  client: Options;
  call?: Options;
  /** Use Python's `Client` and Rust's `blocking::Client`, in place of the async ones. */
  isBlocking?: boolean;
  /** Hang up after this many items of a stream. */
  take?: number;
}

export interface Options {
  baseUrl?: string;
  headers?: Record<string, string>;
  auth?: string | Record<string, string>;
  /** In milliseconds. */
  timeout?: number;
  validate?: boolean;
}

export interface Outcome {
  /** `null` for no body too. */
  result?: unknown;
  /** A stream's items, also those before an `error`. */
  items?: unknown[];
  download?: { status: number; type: string | null; name: string | null; bytes: number[] };
  error?: {
    status: number;
    message: string;
    issues: unknown[];
    /** By lower-case name. */
    headers: Record<string, string>;
    /** JSON, or else text. `null` where there is none. */
    body: unknown;
    /** The body again, where the package's typed way to tell a declared response recognises it. */
    declared?: unknown;
  };
  /** Rust: its types cannot hold the input, so the runtime was given it as it is. */
  isUntyped?: true;
  /** Rust: the input holds half of a surrogate pair, which no string of its own can. */
  isUnsendable?: true;
}

export interface Driver {
  /** Calls may overlap. They are made one after another. */
  call(call: Call): Promise<Outcome>;
  close(): void;
}

/** What each language's `target.ts` exports as `target`. `name` is that of a folder for the work. */
export interface Target {
  /** Writes the contract's package, and starts a driver on it. */
  start(contract: Contract, name: string): Promise<Driver>;
  /** Writes each contract's package, and throws unless it and its README's samples pass the language's strict checks. */
  compile(contracts: Contract[], name: string): Promise<void>;
}

export function spawnDriver(command: string, args: string[], cwd: string, env = {}): Driver {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // The end of its output tells of a driver that has died.
  child.stdin.on('error', () => {});
  return {
    async call(call) {
      child.stdin.write(`${JSON.stringify(call)}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`The driver ended during ${JSON.stringify(call).slice(0, 500)}`);
      return JSON.parse(value);
    },
    close: () => void child.kill(),
  };
}
