// How a contract's text is spelled in code, so that none of it becomes code.
import type { Documented } from '../model/types.js';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** What ends a line, cannot be seen, or turns the text around it. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu;
const WIDTH = 100;

/** Code that stands in a value as it is. */
export class Code {
  constructor(readonly text: string) {}
}

/** A string literal. */
export function quote(text: string): string {
  return escapeInvisible(JSON.stringify(text));
}

/** The name of a property in a type. */
export function propertyName(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name);
}

/** The key of an object literal, where a plain `__proto__` would set the prototype. */
export function keyOf(name: string): string {
  return name === '__proto__' ? `[${quote(name)}]` : propertyName(name);
}

/** What reads a property, such as `.users` or `["my-users"]`. */
export function accessorOf(name: string): string {
  return IDENTIFIER.test(name) ? `.${name}` : `[${quote(name)}]`;
}

/** JSON as a literal, broken into lines where it does not fit in `width`. */
export function literalOf(value: unknown, width = WIDTH): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => (isList ? '' : `${keyOf(key)}: `) + literalOf(member, width - 2));
  if (members.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  // The rest of the width is for the key that stands before it.
  if (line.length <= width - 20 && !line.includes('\n')) return line;
  const lines = members.map((member) => `${member},`);
  return isList ? block(lines, '[', ']') : block(lines);
}

/** Lines between brackets, indented. */
export function block(lines: string[], open = '{', close = '}'): string {
  if (lines.length === 0) return open + close;
  return `${open}\n${lines.join('\n').replace(/^(?=.)/gm, '  ')}\n${close}`;
}

/** A JSDoc comment with its line end, or nothing. */
export function commentOf({ description = '', isDeprecated }: Documented): string {
  const text = description.trim();
  const lines = (text ? text.split(/\r\n?|\n/) : []).map((line) =>
    // A tag such as `@ts-expect-error` or `@internal` would speak to the compiler.
    escapeInvisible(line.replaceAll('\t', '  ').trimEnd())
      .replaceAll('*/', '*\\/')
      .replace(/(?<!\w)@/g, '\\@'),
  );
  if (isDeprecated) lines.push('@deprecated');
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

function escapeInvisible(text: string): string {
  return text.replace(
    INVISIBLE,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
