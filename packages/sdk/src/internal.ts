// What the other Samewise packages share. It is no public API, and changes with them.
export { samplers } from './samples.js';
