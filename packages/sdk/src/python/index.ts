import type { Language } from '../language.js';

export const python = {} as Language;
