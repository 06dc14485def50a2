import type { Language } from '../language.js';

export const rust = {} as Language;
