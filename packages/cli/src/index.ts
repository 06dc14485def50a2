export type { Config } from './config-file.js';
