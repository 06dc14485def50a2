import type { Contract, Operation } from '@samewise/contract';
import { samplers } from '@samewise/sdk/internal';
import type { Fields } from './merge.js';

type Language = keyof typeof samplers;

/** The TypeScript sample suits the typed client and a package alike. */
const HEADINGS: Record<Language, { lang: string; label: string }> = {
  typescript: { lang: 'TypeScript', label: 'Samewise client' },
  python: { lang: 'Python', label: 'Python package' },
  rust: { lang: 'Rust', label: 'Rust crate' },
};
const LANGUAGES = Object.keys(HEADINGS) as Language[];

/** Makes the function that gives an operation's `x-codeSamples`, if it has any. */
export function createCodeSamples(
  contract: Contract,
  languages: readonly Language[] = LANGUAGES,
): (operation: Operation) => Fields[] | undefined {
  if (!Array.isArray(languages) || !languages.every((each) => LANGUAGES.includes(each))) {
    throw new TypeError(
      `codeSamples is ${JSON.stringify(languages)}. Give a list of 'typescript', 'python' and 'rust'.`,
    );
  }
  const writers = [...new Set<Language>(languages)].map((language) => ({
    heading: HEADINGS[language],
    write: samplers[language](contract),
  }));
  return (operation) =>
    writers.length > 0
      ? writers.map(({ heading, write }) => ({ ...heading, source: write(operation) }))
      : undefined;
}
