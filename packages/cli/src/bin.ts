#!/usr/bin/env node
import { exit, explain, UsageError } from './failure.js';
import { run } from './program.js';

try {
  exit(await run(process.argv.slice(2)));
} catch (error) {
  console.error(explain(error));
  exit(error instanceof UsageError ? 2 : 1);
}
