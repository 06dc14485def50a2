import { readdirSync, readFileSync } from 'node:fs';

export const VECTORS = new URL('../../packages/schema/vectors/', import.meta.url);

/** The groups of each check, by its name. */
export const CHECK_VECTORS = read('checks');

/** The groups of each step, by its name. */
export const STEP_VECTORS = read('steps');

function read(folder) {
  const groupsOf = (file) =>
    JSON.parse(readFileSync(new URL(`${folder}/${file}`, VECTORS), 'utf8'), revive);
  const files = readdirSync(new URL(folder, VECTORS));
  return Object.fromEntries(files.map((file) => [file.replace('.json', ''), groupsOf(file)]));
}

function revive(_key, value) {
  if (value?.$file) return new File([value.$file.text], value.$file.name, value.$file);
  if (value?.$number) return Number(value.$number);
  if (value?.$utf16) return String.fromCharCode(...value.$utf16);
  return value;
}
