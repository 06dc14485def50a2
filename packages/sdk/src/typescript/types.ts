import type { Declaration, ObjectType, Property, TupleType, Type } from '../model/types.js';
import { block, commentOf, literalOf, propertyName, quote } from './text.js';

const NAMES = {
  anything: 'unknown',
  never: 'never',
  null: 'null',
  boolean: 'boolean',
  integer: 'number',
  number: 'number',
  file: 'Blob',
};

/** A type as it is written. `namespace`, such as `types.`, stands before each declared name. */
export function typeOf(type: Type, namespace = ''): string {
  return optionsOf(type, namespace).join(' | ');
}

/** The statements that export the named types. */
export function declarationsOf(declarations: Declaration[]): string[] {
  return declarations
    .filter((declaration) => !isWrittenInPlace(declaration))
    .map((declaration) => commentOf(declaration) + statementOf(declaration));
}

function isWrittenInPlace({ isInline, body }: Declaration): boolean {
  return isInline && body.kind === 'enum';
}

function statementOf({ name, body }: Declaration): string {
  if (body.kind === 'object') return `export interface ${name} ${block(membersOf(body))}`;
  const options = optionsOf(body, '');
  const line = `export type ${name} = ${options.join(' | ')};`;
  if (line.length <= 100 || options.length === 1) return line;
  return `export type ${name} =${options.map((option) => `\n  | ${option}`).join('')};`;
}

/** The members of a union. Any other type is the only one. */
function optionsOf(type: Declaration['body'], namespace: string): string[] {
  const inner = (each: Declaration['body']): string[] => optionsOf(each, namespace);
  switch (type.kind) {
    case 'string':
      return type.isBigInt ? ['bigint', 'string'] : ['string'];
    case 'date':
      return ['Date', 'string'];
    case 'list':
      return [`${operandOf(type.item, namespace)}[]`];
    case 'record':
      // An alias cannot recur through `Record`.
      return [`{ [key: string]: ${typeOf(type.value, namespace)} }`];
    case 'nullable':
      return [...inner(type.type), 'null'];
    case 'enum':
      return type.values.map((value) => literalOf(value));
    case 'union':
      return [...new Set(type.options.flatMap(inner))];
    case 'tuple':
      return [tupleOf(type)];
    case 'object':
      return [block(membersOf(type))];
    case 'reference': {
      const { declaration } = type;
      return isWrittenInPlace(declaration)
        ? inner(declaration.body)
        : [namespace + declaration.name];
    }
    default:
      return [NAMES[type.kind]];
  }
}

/** A type that `[]` or `?` can follow. */
function operandOf(type: Type, namespace = ''): string {
  const options = optionsOf(type, namespace);
  return options.length > 1 ? `(${options.join(' | ')})` : options.join('');
}

function tupleOf({ items, required, rest }: TupleType): string {
  const members = items.map((item, index) =>
    index < required ? typeOf(item) : `${operandOf(item)}?`,
  );
  if (rest) members.push(`...${operandOf(rest)}[]`);
  return `[${members.join(', ')}]`;
}

function membersOf({ properties, rest }: ObjectType): string[] {
  const members = properties.map((property) => {
    const key = propertyName(property.name) + (property.isRequired ? '' : '?');
    return `${commentOf(property)}${key}: ${valuesOf(property).join(' | ')};`;
  });
  // An empty interface would take any value at all.
  if (!rest) return members.length > 0 ? members : ['[key: string]: never;'];
  // An index signature covers the named properties too.
  const values = new Set([...optionsOf(rest, ''), ...properties.flatMap(valuesOf)]);
  if (properties.some(({ isRequired }) => !isRequired)) values.add('undefined');
  const index = values.has('unknown') ? 'unknown' : [...values].join(' | ');
  return [...members, `[key: string]: ${index};`];
}

/** An object that leaves out a key such as `toString` still has the one that it inherits. */
function valuesOf({ name, type, isRequired }: Property): string[] {
  const isInherited = !isRequired && name in {} && !name.startsWith('__');
  const inherited = isInherited ? [`(typeof globalThis.Object.prototype)[${quote(name)}]`] : [];
  return [...optionsOf(type, ''), ...inherited];
}
