import { readdirSync } from 'node:fs';

/** Imports one export of each module in a folder, so that adding a contender is adding a file. */
export function discover<Value>(folder: URL, name: string): Promise<Value[]> {
  const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
  return Promise.all(files.sort().map(async (file) => (await import(`${folder}/${file}`))[name]));
}

/** Moves the baseline to the front. */
export function leadWith<Each extends { name: string }>(name: string, all: Each[]): Each[] {
  return all.toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
}
