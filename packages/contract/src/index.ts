export { type Manifest, toManifest } from './manifest.js';
export type { Contract, Operation } from './model.js';
export { toContract } from './to-contract.js';
