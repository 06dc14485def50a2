import { readdirSync } from 'node:fs';

/** The built modules of a folder. They are listed from the source, since `dist` keeps deleted ones. */
export function modulesIn(folder: string): string[] {
  return readdirSync(new URL(`../src/${folder}`, import.meta.url))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `${folder}/${file.slice(0, -'.ts'.length)}`)
    .sort();
}

/** Imports one export of a module from `modulesIn`. */
export async function load<Value>(module: string, name: string): Promise<Value> {
  const value = (await import(new URL(`${module}.js`, import.meta.url).href))[name];
  if (value === undefined) throw new Error(`benchmarks/src/${module}.ts must export "${name}".`);
  return value;
}

/** Imports one export of each module in a folder, so that adding a contender is adding a file. */
export function discover<Value>(folder: string, name: string): Promise<Value[]> {
  return Promise.all(modulesIn(folder).map((module) => load<Value>(module, name)));
}

/** Moves the baseline to the front. */
export function leadWith<Each extends { name: string }>(name: string, all: Each[]): Each[] {
  return all.toSorted((a, b) => Number(b.name === name) - Number(a.name === name));
}
