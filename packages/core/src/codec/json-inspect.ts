import { Unreadable } from '../errors/invalid.js';
import type { Path } from '../errors/issue.js';
import { forbiddenKey, tooDeep } from './limit-errors.js';
import { OVERFLOW_MESSAGE, overflowsDouble } from './natives.js';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)/y;

/** The slow path: walks the text, and throws at its first error with the path and the position. */
export function inspectJSON(text: string, limit: number): void {
  const path: Path = [];
  let at = 0;

  function broken(expected: string, where = path): Unreadable {
    let line = 1;
    for (let index = 0; index < at; index++) if (text[index] === '\n') line++;
    const column = at - (at === 0 ? -1 : text.lastIndexOf('\n', at - 1));
    const found = at < text.length ? JSON.stringify(text[at]) : 'the end';
    const position = `line ${line}, column ${column} (position ${at})`;
    return new Unreadable(
      `Broken JSON at ${position}: expected ${expected}, found ${found}`,
      where,
    );
  }

  function peek(): string | undefined {
    SPACE.lastIndex = at;
    SPACE.test(text);
    at = SPACE.lastIndex;
    return text[at];
  }

  function string(isKey: boolean): string {
    const end = endOfString(text, at);
    try {
      const value: string = JSON.parse(text.slice(at, end + 1));
      at = end + 1;
      return value;
    } catch {
      const where = isKey ? path.slice(0, -1) : path;
      throw broken('a closed string with valid escapes and no control characters', where);
    }
  }

  function key(): void {
    if (peek() !== '"') throw broken('a key in double quotes', path.slice(0, -1));
    path[path.length - 1] = string(true);
    if (path.at(-1) === '__proto__') throw forbiddenKey(path);
    if (peek() !== ':') throw broken('":"');
    at++;
  }

  function scalar(): void {
    SCALAR.lastIndex = at;
    const match = SCALAR.exec(text);
    if (!match) throw broken('a value');
    if (match[1] && overflowsDouble(match[1])) throw new Unreadable(OVERFLOW_MESSAGE, path);
    at = SCALAR.lastIndex;
  }

  /** Reads a scalar or an empty container, and enters every container on the way there. */
  function descend(): void {
    for (let next = peek(); next === '[' || next === '{'; next = peek()) {
      if (path.length >= limit) throw tooDeep(limit, path);
      at++;
      if (peek() === (next === '[' ? ']' : '}')) {
        at++;
        return;
      }
      path.push(0);
      if (next === '{') key();
    }
    if (text[at] === '"') string(false);
    else scalar();
  }

  descend();
  while (path.length > 0) {
    const last = path.at(-1);
    const closer = typeof last === 'number' ? ']' : '}';
    const next = peek();
    if (next !== ',' && next !== closer) throw broken(`"," or "${closer}"`, path.slice(0, -1));
    at++;
    if (next === closer) {
      path.pop();
      continue;
    }
    if (typeof last === 'number') path[path.length - 1] = last + 1;
    else key();
    descend();
  }
  if (peek() !== undefined) throw broken('the end');
}

/** The index of the quote that closes a string, or the text's length. */
export function endOfString(text: string, start: number): number {
  for (let index = start + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x22) return index;
    if (code === 0x5c) index++;
  }
  return text.length;
}
