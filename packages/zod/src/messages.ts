import type { JSONSchema, Kit } from '@samewise/schema';
import { type Def, defOf, type Schema, targetOf } from './internals.js';
import { has } from './version.js';

/**
 * Zod stores a text as `() => params` or `() => params.error`, which a bundler may rename. A function
 * of the user's is as constant only if it gives a plain string: `() => t('name')` may follow the request.
 */
const STORED = String.raw`(?:params[$\d]*|[\w$]{1,2})(?:\.error)?`;
const TEXT = String.raw`(?:${STORED}|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\`[^\`$]*\`)`;
const CONSTANT = new RegExp(
  String.raw`^(?:\(\)\s*=>\s*${TEXT}|function\s*[\w$]*\(\)\s*\{\s*return\s*${TEXT};?\s*\})$`,
);

/** The wrappers that hand an absent value on to the schema in a field. */
const HANDS_ON: Record<string, 'innerType' | 'in' | undefined> = {
  nullable: 'innerType',
  readonly: 'innerType',
  success: 'innerType',
  promise: 'innerType',
  pipe: 'in',
};

/** The constant message of a schema or a check, if it has one. */
export function messageOf({ error }: Def): string | undefined {
  if (typeof error !== 'function' || !CONSTANT.test(String(error))) return undefined;
  const message = error();
  return typeof message === 'string' ? message : undefined;
}

/** The constant message of one of a schema's checks. */
export function checkMessageOf(schema: Schema, check: Schema): string | undefined {
  const own = defOf(check);
  const isShared = own.error === undefined && has(schema, 'sharesMessages');
  return messageOf(isShared ? defOf(schema) : own);
}

/** Gives an object, or a tuple that reports at its items, the messages of members that are missing. */
export function withMissing(
  kit: Kit<Schema>,
  container: JSONSchema,
  members: [key: string, member: Schema][],
): JSONSchema {
  if (kit.purpose === 'document' || kit.typeMode === 'output') return container;
  const positions = container['x-positions'];
  const keyword = positions ? 'x-positions' : 'required';
  const required = new Set(container.required);
  let worded = container;
  for (const [key, member] of members) {
    const isNeeded = positions ? Number(key) < positions.min : required.has(key);
    if (!isNeeded) continue;
    for (const message of absenceMessagesOf(member, new Set())) {
      worded = kit.withMessage(worded, message, { keywords: [keyword], key });
    }
  }
  return worded;
}

/** What a schema says of `undefined`: the message of the first type that meets it. */
function absenceMessagesOf(schema: Schema, seen: Set<Schema>): string[] {
  // A lazy schema may lead to itself, or to new ones without end.
  if (seen.has(schema) || seen.size > 20) return [];
  seen.add(schema);
  const messages = judgesOf(schema)?.flatMap((judge) => absenceMessagesOf(judge, seen));
  return messages ?? [messageOf(defOf(schema))].filter((message) => message !== undefined);
}

/** The schemas that refuse `undefined` on behalf of one, unless it does so itself. */
function judgesOf(schema: Schema): Schema[] | undefined {
  const def = defOf(schema);
  if (def.type === 'pipe' && defOf(def.in).type === 'optional') return [def.out];
  const field = HANDS_ON[def.type];
  if (field) return [def[field]];
  if (def.type === 'intersection') return [def.left, def.right];
  if (def.type === 'union' && def.options.length === 1 && !def.discriminator) return def.options;
  if (def.type === 'nonoptional' && !def.innerType._zod.optin) return [def.innerType];
  // These take `undefined`, so the object reports the missing key in Zod's words.
  const takesNothing = /^(?:any|unknown|undefined|void|catch|optional|default|prefault)$/.test(
    def.type,
  );
  if (takesNothing || (def.coerce && /string|boolean/.test(def.type))) return [];
  if (def.type !== 'lazy') return undefined;
  try {
    return [targetOf(schema)];
  } catch {
    return [];
  }
}
