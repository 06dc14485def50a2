// What the other Samewise packages share. It is no public API, and changes with them.
export { compileWithAllErrors } from './all-errors.js';
export { createAjv } from './compile.js';
export { precompile } from './precompile.js';
