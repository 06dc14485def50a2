import type { Model } from '../model/model.js';
import type { Declaration, ObjectType, Type } from '../model/types.js';
import type { SourceFile } from './source-file.js';

/** How names are spelled in the place where an annotation stands. */
export interface Place {
  file: SourceFile;
  /** The value is only ever sent, so its type may be as wide as the runtime takes. */
  isSent: boolean;
  builtin(name: string): string;
  reference(declaration: Declaration): string;
  /** The argument of a generic, which needs quotes if it names what is not defined yet. */
  argument(annotation: string): string;
}

const BUILTINS = { boolean: 'bool', number: 'float', integer: 'int' };

/** The annotation of a type. */
export function annotationOf(type: Type, place: Place): string {
  return unionOf([type], place);
}

/** The annotation of any one of some types. */
export function unionOf(types: Type[], place: Place): string {
  return optionsOf(types, place).join(' | ');
}

/** The distinct options of a union of some types, with `None` last. */
export function optionsOf(types: Type[], place: Place): string[] {
  const options = [...new Set(types.flatMap((type) => spell(type, place)))];
  return options.sort((a, b) => Number(a === 'None') - Number(b === 'None'));
}

/** Whether an object can be a `TypedDict`, which has no way to name an empty key. */
export function isTypedDict(body: Declaration['body']): body is ObjectType {
  return body.kind === 'object' && body.properties.every(({ name }) => name !== '');
}

/** The declarations that no result and no error leads to. */
export function findSentOnly({ methods, declarations }: Model): Set<Declaration> {
  const roots = methods.flatMap(({ result, errors }) => [
    result?.json,
    result?.item,
    ...errors.map(({ type }) => type),
  ]);
  // A set's iterator also meets what is added on the way.
  const received = new Set<Declaration['body'] | undefined>(roots);
  for (const body of received) for (const part of body ? partsOf(body) : []) received.add(part);
  const named = new Set(
    [...received].map((body) => body?.kind === 'reference' && body.declaration),
  );
  return new Set(declarations.filter((declaration) => !named.has(declaration)));
}

function partsOf(body: Declaration['body']): (Declaration['body'] | undefined)[] {
  switch (body.kind) {
    case 'list':
      return [body.item];
    case 'record':
      return [body.value];
    case 'nullable':
      return [body.type];
    case 'reference':
      return [body.declaration.body];
    case 'object':
      return [...body.properties.map(({ type }) => type), body.rest];
    case 'tuple':
      return [...body.items, body.rest];
    case 'union':
      return body.options;
    default:
      return [];
  }
}

function spell(type: Type, place: Place): string[] {
  const { file, isSent, builtin } = place;
  const argument = (inner: Type): string => place.argument(annotationOf(inner, place));
  const mapping = (): string => file.use('Mapping', 'collections.abc');
  switch (type.kind) {
    case 'anything':
      return [file.use('Any', 'typing')];
    case 'never':
      return [file.use('NoReturn', 'typing')];
    case 'null':
      return ['None'];
    case 'string':
      return type.isBigInt ? [builtin('int'), builtin('str')] : [builtin('str')];
    case 'date':
      return [file.use('DateInput', file.runtime('options'))];
    case 'file':
      return [isSent ? file.use('FileInput', file.runtime('files')) : file.use('Any', 'typing')];
    case 'nullable':
      return [...spell(type.type, place), 'None'];
    case 'list': {
      // A `Sequence[str]` would take a `str`, so it is kept for items that have several types.
      const { item } = type;
      const isCovariant = isSent && (['file', 'date'].includes(item.kind) || 'isBigInt' in item);
      const list = isCovariant ? file.use('Sequence', 'collections.abc') : builtin('list');
      return [`${list}[${argument(item)}]`];
    }
    case 'record':
      return [
        `${isSent ? mapping() : builtin('dict')}[${builtin('str')}, ${argument(type.value)}]`,
      ];
    case 'reference': {
      const { body } = type.declaration;
      const name = place.reference(type.declaration);
      // A `TypedDict` takes no key that it does not name.
      const isOpen = isSent && isTypedDict(body) && body.rest !== undefined;
      return isOpen ? [name, `${mapping()}[${builtin('str')}, ${builtin('object')}]`] : [name];
    }
    default:
      return [builtin(BUILTINS[type.kind])];
  }
}
