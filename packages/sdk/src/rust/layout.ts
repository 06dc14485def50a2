import type { Model } from '../model/model.js';
import { takeName } from '../model/names.js';
import type { Declaration, EnumType, ObjectType, Type, UnionType } from '../model/types.js';
import { memberNames, typeNames } from './names.js';

type Body = Declaration['body'];

/** The runtime knows tuples up to this length. A longer one is a struct. */
const LONGEST_TUPLE = 8;

/** The choices that Rust asks for, and that depend on how declarations refer to each other. */
export class Layout {
  private readonly received: Set<Declaration>;
  /** For each declaration, the ones that it must hold in a box to have a size. */
  private readonly boxed = new Map<Declaration, Set<Declaration>>();

  constructor({ methods, declarations }: Model) {
    const results = methods.flatMap(({ result, errors }) => [
      ...[result?.json ?? [], result?.item ?? []].flat(),
      ...errors.map(({ type }) => type),
    ]);
    this.received = reachable(results.flatMap(mentionedBy), () => true);
    const open = new Set<Declaration>();
    for (const declaration of declarations) this.breakCycles(declaration, open);
  }

  /** Whether it is in an answer, in which a newer server may send more than it lists. */
  isReceived(declaration: Declaration): boolean {
    return this.received.has(declaration);
  }

  isBoxed(owner: Declaration | undefined, held: Declaration): boolean {
    return owner !== undefined && this.boxed.get(owner)?.has(held) === true;
  }

  /** Whether it is written as `type`. One that leads to itself through aliases alone cannot be. */
  isAlias(declaration: Declaration): boolean {
    if (!mayBeAlias(declaration)) return false;
    return !reachable(mentionedBy(declaration.body), mayBeAlias).has(declaration);
  }

  /** Boxes each reference that leads back to a declaration on the way to it. */
  private breakCycles(declaration: Declaration, open: Set<Declaration>): void {
    if (this.boxed.has(declaration)) return;
    const boxed = new Set<Declaration>();
    this.boxed.set(declaration, boxed);
    open.add(declaration);
    for (const held of heldBy(declaration.body)) {
      if (open.has(held)) boxed.add(held);
      else this.breakCycles(held, open);
    }
    open.delete(declaration);
  }
}

/** The fields of a struct, and that of its other keys. */
export function fieldsOf({ properties }: ObjectType): { names: string[]; rest: string } {
  const names = memberNames(properties.map(({ name }) => name));
  return { names, rest: takeName('rest', new Set(names), '_') };
}

/** The variants of an enum, and the one for what it does not list. */
export function variantsOf(
  body: EnumType | UnionType,
  owner: string,
): { names: string[]; unknown: string } {
  const wanted =
    body.kind === 'enum'
      ? body.values.map(wordsForValue)
      : body.options.map(
          (option, index) => body.discriminator?.tags[index]?.[0] ?? wordsForType(option, owner),
        );
  const names = typeNames(wanted);
  const unknown = names.includes('Unknown') ? 'Unrecognized' : 'Unknown';
  return { names, unknown: takeName(unknown, new Set(names)) };
}

function wordsForValue(value: string | number | boolean): string {
  if (typeof value !== 'number') return String(value);
  return String(value).replace('-', 'minus ').replace('.', ' point ');
}

function wordsForType(type: Type, owner: string): string {
  if (type.kind === 'nullable') return wordsForType(type.type, owner);
  if (type.kind !== 'reference') return type.kind;
  const { name, isInline } = type.declaration;
  return (isInline && name.startsWith(owner) && name.slice(owner.length)) || name;
}

function mayBeAlias({ body }: Declaration): boolean {
  if (body.kind !== 'tuple') return !['object', 'enum', 'union'].includes(body.kind);
  const { length } = body.items;
  return !body.rest && body.required === length && length > 0 && length <= LONGEST_TUPLE;
}

/** The declarations that some lead to, going only through those that `isPassable`. */
function reachable(
  start: Declaration[],
  isPassable: (declaration: Declaration) => boolean,
): Set<Declaration> {
  // A set's iterator also meets what is added on the way.
  const seen = new Set(start);
  for (const declaration of seen) {
    if (isPassable(declaration)) for (const next of mentionedBy(declaration.body)) seen.add(next);
  }
  return seen;
}

function mentionedBy(body: Body): Declaration[] {
  if (body.kind === 'reference') return [body.declaration];
  return [...inlineTypesOf(body), ...heapTypesOf(body)].flatMap(mentionedBy);
}

/** The declarations whose values lie within this one's, with no list or map between. */
function heldBy(body: Body): Declaration[] {
  return body.kind === 'reference' ? [body.declaration] : inlineTypesOf(body).flatMap(heldBy);
}

function inlineTypesOf(body: Body): Type[] {
  if (body.kind === 'object') return body.properties.map(({ type }) => type);
  if (body.kind === 'tuple') return body.items;
  if (body.kind === 'union') return body.options;
  return body.kind === 'nullable' ? [body.type] : [];
}

function heapTypesOf(body: Body): Type[] {
  if (body.kind === 'list') return [body.item];
  if (body.kind === 'record') return [body.value];
  return 'rest' in body && body.rest ? [body.rest] : [];
}
