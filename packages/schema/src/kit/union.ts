import type { JSONSchema, Subschema } from '../model/json-schema.js';
import { isNever, never } from '../model/nodes.js';
import { addLoss, NAME_TAG } from '../model/tags.js';
import type { Fragment } from './fragment.js';
import { hidesFile, hidesItems, hidesMembers, hidesText, withoutRivalReadings } from './revival.js';

const SCALARS = ['string', 'number', 'boolean', 'date', 'bigint', 'file'];

export function union(options: Fragment[], blame?: JSONSchema['x-blame']): Fragment {
  const schemas = withoutRivalReadings(options.map(({ schema }) => schema));
  const anyOf = schemas.filter((schema) => !isNever(schema));
  const kinds = new Set(options.map(({ kind }) => kind));
  // An option that nothing passes still moves the library's issue up to the union.
  const hasBlame = blame !== undefined && options.length > 1;
  const isUnion = anyOf.length > 1 || (anyOf.length === 1 && hasBlame);
  const [only = never()] = anyOf;
  const schema: JSONSchema = isUnion
    ? { anyOf, 'x-blame': qualify(blame, options), ...lossesOfRevival(anyOf) }
    : only;
  return {
    schema,
    steps: options.every(({ steps }) => steps?.length === 0) ? [] : undefined,
    kind: kinds.size === 1 ? options[0]?.kind : undefined,
    isOptional: options.some((option) => option.isOptional),
    rewrites: options.some((option) => option.rewrites),
    hasAmbiguousErrors: options.some((option) => option.hasAmbiguousErrors),
  };
}

/** What a client cannot follow, once the server has read a value for one of the options. */
function lossesOfRevival(options: JSONSchema[]): JSONSchema {
  const lose = (message: string, node: JSONSchema = {}): JSONSchema =>
    addLoss(node, 'union', message);
  const hidden = 'Text that can be a date or a bigint is judged as one, not as a string.';
  const lost: JSONSchema = {};
  if (hidesText(options)) lose(hidden, lost);
  if (hidesFile(options)) lose('A file has keys that a client does not see.', lost);
  const members: JSONSchema = {};
  if (hidesItems(options)) members.items = lose(hidden);
  if (hidesMembers(options)) {
    const message = 'Dates and bigints are revived by the one option that the keys fit best.';
    members.additionalProperties = lose(message);
  }
  return Object.keys(members).length > 0 ? { ...lost, allOf: [members] } : lost;
}

/** Marks a blame by keywords as unsure, where the errors of an option that has members cannot tell. */
function qualify(blame: JSONSchema['x-blame'], options: Fragment[]): JSONSchema['x-blame'] {
  if (typeof blame !== 'object' || !('typed' in blame)) return blame;
  const isUnsure = options.some(
    ({ hasAmbiguousErrors, kind = '' }) => hasAmbiguousErrors && !SCALARS.includes(kind),
  );
  return isUnsure ? { ...blame, unsure: true } : blame;
}

export function nullable(fragment: Fragment): Fragment {
  const { default: value, ...inner } = fragment.schema;
  const isNullable = Object.keys(inner).join() === 'anyOf' && inner.anyOf?.some(isNull);
  if (isNullable) return fragment;
  const orNull = (schema: JSONSchema): Fragment =>
    union([
      { ...fragment, schema },
      { schema: { type: 'null' }, steps: [], kind: 'null' },
    ]);
  if (value === undefined || NAME_TAG in inner) return orNull(fragment.schema);
  // A default is the whole value's, and not one option's.
  const either = orNull(inner);
  return { ...either, schema: { ...either.schema, default: value } };
}

function isNull(option: Subschema): boolean {
  return typeof option === 'object' && option.type === 'null' && Object.keys(option).length === 1;
}
