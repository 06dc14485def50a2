import type { Language } from '../language.js';

export const typescript = {} as Language;
