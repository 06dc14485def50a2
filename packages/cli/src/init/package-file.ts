import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { UsageError } from '../failure.js';

/** A project's `package.json`, or the one that it is to get. */
export interface PackageFile {
  isNew: boolean;
  scripts: Record<string, unknown>;
  /** The names of its dependencies, of any kind. */
  dependencies: Set<string>;
  /** Its text with more scripts, in the indentation and line ends that it has. */
  withScripts(added: Record<string, string>): string;
}

const EMPTY = '{\n  "private": true,\n  "type": "module"\n}\n';
const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies'];

export function readPackageFile(file: string): PackageFile {
  const isNew = !existsSync(file);
  const text = isNew ? EMPTY : readFileSync(file, 'utf8');
  const fields = parse(text, relative('', file));
  const scripts: Record<string, unknown> = Object(fields.scripts);

  function withScripts(added: Record<string, string>): string {
    const indent = /\n([ \t]+)"/.exec(text)?.[1] ?? '';
    const newline = text.includes('\r\n') ? '\r\n' : '\n';
    const json = JSON.stringify({ ...fields, scripts: { ...scripts, ...added } }, null, indent);
    // What stands around the object stays, such as a byte order mark and the last line end.
    return text.replace(/\{.*\}/s, () => json.replaceAll('\n', newline));
  }

  const dependencies = new Set(DEPENDENCIES.flatMap((kind) => Object.keys(Object(fields[kind]))));
  return { isNew, scripts, dependencies, withScripts };
}

function parse(text: string, name: string): Record<string, unknown> {
  let fields: unknown;
  try {
    fields = JSON.parse(text.trim());
  } catch (error) {
    throw new UsageError(`${name} is not JSON: ${(error as Error).message.replace(/\s+/g, ' ')}.`);
  }
  if (!isPlainObject(fields)) {
    throw new UsageError(`${name} holds ${describeValue(fields)}, not an object.`);
  }
  if (fields.scripts !== undefined && !isPlainObject(fields.scripts)) {
    throw new UsageError(
      `"scripts" in ${name} is ${describeValue(fields.scripts)}, not an object.`,
    );
  }
  return fields;
}
