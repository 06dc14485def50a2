import { deriveTools } from 'samewise/tools';

export const derived = deriveTools({ modules: {} });
