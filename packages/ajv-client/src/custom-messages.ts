import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject } from 'ajv';
import { errorsNear, throughStages } from './branches.js';
import { depthOf, keyOf } from './paths.js';

// An error names its node as `parentSchema` wherever the schema has `x-messages`.

export type CustomMessage = NonNullable<JSONSchema['x-messages']>[number];

/** What the schema's author wants said of an error. */
export function customMessagesOf(error: ErrorObject): CustomMessage[] {
  const [key] = keyOf(error);
  return messagesAt(error.parentSchema, error.keyword).filter(
    (each) => each.key === undefined || each.key === key,
  );
}

/** The author's messages for one keyword of a node. */
export function messagesAt(node: JSONSchema | undefined, keyword: string): CustomMessage[] {
  // OpenAPI 3.0 writes a `const` as an `enum`.
  const isConst = keyword === 'enum' && node?.enum?.length === 1;
  const keywords = isConst ? ['enum', 'const'] : [keyword];
  return node?.['x-messages']?.filter((each) => keywords.includes(each.keyword)) ?? [];
}

/**
 * The errors of `X` in `X | null`, if the author worded one or they name a member. To a library
 * that is no union.
 */
export function insideNullable({ instancePath, params }: ErrorObject): ErrorObject[] | undefined {
  const [errors = [], [other] = [], ...more]: ErrorObject[][] = params.branches;
  if (params.blame || more.length > 0 || other?.params.type !== 'null') return undefined;
  const isOfMember = (error: ErrorObject): boolean =>
    error.instancePath !== instancePath ||
    keyOf(error).length > 0 ||
    error.keyword === 'x-positions';
  const own = throughStages(errors);
  const isTelling = own.some(isOfMember) || errorsNear(own, depthOf(instancePath)).some(isWorded);
  return isTelling ? errors : undefined;
}

function isWorded(error: ErrorObject): boolean {
  return customMessagesOf(error).length > 0 || (error.params.branches && !!insideNullable(error));
}
