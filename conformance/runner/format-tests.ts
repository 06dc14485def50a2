import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The strings in a folder of JSON Schema Test Suite files. Their verdicts are not used. */
export function readFormatTests(given: string): string[] {
  // npm runs a script in its package's folder, and notes where it was called from.
  const folder = resolve(process.env.INIT_CWD ?? '.', given);
  const strings = readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .sort()
    .flatMap((name) => readStrings(resolve(folder, name)));
  if (strings.length === 0) throw new Error(`${folder} has no .json file with string tests.`);
  return [...new Set(strings)];
}

function readStrings(file: string): string[] {
  try {
    const groups: { tests: { data: unknown }[] }[] = JSON.parse(readFileSync(file, 'utf8'));
    const data = groups.flatMap(({ tests }) => tests.map((test) => test.data));
    return data.filter((value) => typeof value === 'string');
  } catch (cause) {
    throw new Error(`${file} is not a list of test groups: ${(cause as Error).message}`, { cause });
  }
}
