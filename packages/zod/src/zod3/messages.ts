import type { Fragment, Kit } from '@samewise/schema';
import { innerOf, isMapOfParams, isMapOfStrict, type Schema } from './internals.js';

/** An error map that is written as `() => ({ message: 'Pick one' })`. */
const LITERAL_MAP = /^\(\w*\)\s*=>\s*\(\{\s*message:\s*(?:"[^"]*"|'[^']*'|`[^`$]*`),?\s*\}\)$/;

/** The code of Zod's issue where a value is there, but is not what a type takes. */
const CODES: Record<string, string> = {
  ZodLiteral: 'invalid_literal',
  ZodUnion: 'invalid_union',
};

/** Whether a conversion carries messages at all. */
function isWorded({ typeMode, purpose }: Kit<Schema>): boolean {
  return typeMode === 'input' && purpose === 'validate';
}

/** The constant message that a schema has for the issues of a code, if it has one. */
export function messageOf(kit: Kit<Schema>, schema: Schema, code: string): string | undefined {
  return isWorded(kit) ? ask(schema, code, null) : undefined;
}

/** Gives the keywords that say what type of value a schema takes its message for a wrong one. */
export function withTypeMessage(
  kit: Kit<Schema>,
  schema: Schema,
  fragment: Fragment,
  keywords?: string[],
): Fragment {
  const message = messageOf(kit, schema, CODES[schema._def.typeName] ?? 'invalid_type');
  return { ...fragment, schema: kit.withMessage(fragment.schema, message, { keywords }) };
}

/** The message for a missing member: that of the schema inside its wrappers. */
export function missingMessageOf(kit: Kit<Schema>, member: Schema): string | undefined {
  if (!isWorded(kit)) return undefined;
  const inner = innerOf(member);
  return inner ? missingMessageOf(kit, inner) : ask(member, 'invalid_type', undefined);
}

/** The message of `strict(message)`, or else that of the object's error map. */
export function strictMessageOf(kit: Kit<Schema>, object: Schema): string | undefined {
  const code = 'unrecognized_keys';
  if (!isWorded(kit) || !isMapOfStrict(object)) return messageOf(kit, object, code);
  try {
    return object._def.errorMap?.({ code }, { data: {} }).message;
  } catch {
    // It first asks the map that the object had before, which may be the user's.
    return undefined;
  }
}

/** With no default message to fall back on, a map gives only the author's own. */
function ask(schema: Schema, code: string, data: null | undefined): string | undefined {
  const { errorMap } = schema._def;
  if (!errorMap) return undefined;
  const isConstant = LITERAL_MAP.test(String(errorMap)) || isMapOfParams(schema);
  return isConstant ? errorMap({ code }, { data }).message : undefined;
}
