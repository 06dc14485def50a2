// What the other Samewise packages share. It is no public API, and changes with them.
export { createCompiler } from './all-errors.js';
export { precompile } from './precompile.js';
