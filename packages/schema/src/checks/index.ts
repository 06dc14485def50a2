export type { Check } from './check.js';
export type { Step } from './step.js';
