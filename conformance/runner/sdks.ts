import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** How one language's package fared on the catalogues. `npm run test:sdks` checks what is stored. */
export interface SdkResults {
  title: string;
  values: number;
  accepted: number;
  /** Accepted values that the package refuses under the one stated exception. */
  excepted: number;
  /** Accepted values that its types cannot hold. */
  untyped: number;
  /** The counted rules that it does not check exactly, as `zod: url`. */
  inexact: string[];
}

const TITLES = { typescript: 'TypeScript', python: 'Python', rust: 'Rust' };

/** They are stored, so that the support page can be written with Node alone. */
export function readSdkResults(root: string): SdkResults[] {
  return Object.entries(TITLES).map(([language, title]) => {
    const file = join(root, 'conformance/runner/sdks', `${language}.json`);
    return { title, ...JSON.parse(readFileSync(file, 'utf8')) };
  });
}
