import type { Target } from './driver.js';

export const LANGUAGES = ['typescript', 'python', 'rust'] as const;

type Loaded = {
  target: Target;
  runExample(packageFolder: string, baseUrl: string): Promise<string>;
};

/** Imported on demand, so that `-t python` needs no other language. */
export function load(language: (typeof LANGUAGES)[number]): Promise<Loaded> {
  return import(`./${language}/target.ts`);
}
