// Each check is an export of its own, so that a client package bundles only those that it runs.
export * from './container-checks.js';
export * from './format-checks.js';
export * from './number-checks.js';
export * from './text-checks.js';
