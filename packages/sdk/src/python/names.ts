import type { Method, Model, Module } from '../model/model.js';
import { identifiersOf, snakeCase } from '../model/names.js';
import type { Traits } from '../model/types.js';
import { KEYWORDS } from './syntax.js';

/** What Python's types can say, and the names that `types.py` needs for itself. */
export const TRAITS: Traits = {
  hasDates: true,
  hasBigInts: true,
  hasSizedIntegers: false,
  reservedTypes: [
    ...['None', 'True', 'False', 'Any', 'Literal', 'Mapping', 'NoReturn', 'Sequence'],
    ...['NotRequired', 'TypeAlias', 'TypedDict', 'DateInput', 'FileInput'],
  ],
};

/** The public members that each client has already. */
const CLIENT_MEMBERS = ['close', 'aclose'];

/** The attribute of each method and module on its parent. */
export function attributesOf({ root }: Model): Map<Method | Module, string> {
  const attributes = new Map<Method | Module, string>();

  function visit({ path, methods, modules }: Module): void {
    const members = [...methods, ...modules];
    const keys = members.map((member) =>
      'operation' in member ? member.operation.name : (member.path.at(-1) as string),
    );
    const reserved = path.length === 0 ? [...KEYWORDS, ...CLIENT_MEMBERS] : KEYWORDS;
    const names = identifiersOf(keys, (key) => attributeOf(key, reserved));
    for (const [index, member] of members.entries()) attributes.set(member, names[index] as string);
    modules.forEach(visit);
  }

  visit(root);
  return attributes;
}

/** The name of the exception for a declared error. */
export function errorNameOf({ stem }: Method, status: number): string {
  return `${stem}Error${status}`;
}

/** As PEP 8 has it, a name that is taken gets an underscore at its end. */
function attributeOf(key: string, reserved: readonly string[]): string {
  const name = snakeCase(key) || 'unnamed';
  if (/^\d/.test(name)) return `n${name}`;
  return reserved.includes(name) ? `${name}_` : name;
}
