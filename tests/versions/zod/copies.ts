import { createRequire } from 'node:module';

const { dependencies } = createRequire(import.meta.url)('../package.json');

/** Zod 4 and Zod Mini from one alias of the matrix. */
export async function copyOf(version) {
  const { z } = await import(/* @vite-ignore */ `zod-${version}/v4`);
  const mini = await import(/* @vite-ignore */ `zod-${version}/v4-mini`);
  return { z, mini };
}

export const VERSIONS = Object.keys(dependencies).flatMap(
  (alias) => /^zod-(4.*)/.exec(alias)?.[1] ?? [],
);
