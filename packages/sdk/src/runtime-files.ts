import { readdirSync, readFileSync } from 'node:fs';
import type { Files } from './language.js';

/** The sources in a folder of this package, in an order and with line ends that are the same everywhere. */
export function readRuntime(folder: URL, extension: string): Files {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
  const read = (name: string): string =>
    readFileSync(new URL(name, folder), 'utf8').replaceAll('\r\n', '\n');
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}
