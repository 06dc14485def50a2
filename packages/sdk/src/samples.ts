// The docs page runs on any host, so nothing here may lead to Node or to a runtime's files.
import type { Contract, Operation } from '@samewise/contract';
import { createSampler as python } from './python/sample.js';
import { createSampler as rust } from './rust/sample.js';
import { createSampler as typescript } from './typescript/sample.js';

/** By language: makes the function that writes a call of an operation, on a variable `client`. */
export const samplers: Record<
  'typescript' | 'python' | 'rust',
  (contract: Contract) => (operation: Operation) => string
> = { typescript, python, rust };
