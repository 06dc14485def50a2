import type { Bounds, Check, Fragment, JSONSchema, Kit, Rest } from '@samewise/schema';
import { addLoss, both, rulesOf } from '@samewise/schema';
import { convertChild } from './absence.js';
import type { Limit, Schema } from './internals.js';
import { messageOf, missingMessageOf, strictMessageOf, withTypeMessage } from './messages.js';

const UNKNOWN_KEYS = { strip: 'drop', strict: 'refuse', passthrough: 'keep' } as const;

export function convertArray(kit: Kit<Schema>, schema: Schema): Fragment {
  const { type, exactLength, minLength, maxLength } = schema._def;
  const limits: [rule: string, limit: Limit | null, bounds: Bounds][] = [
    ['length', exactLength, { min: exactLength?.value, max: exactLength?.value }],
    ['min', minLength, { min: minLength?.value }],
    ['max', maxLength, { max: maxLength?.value }],
  ];
  let fragment = withTypeMessage(kit, schema, kit.array(convertChild(kit, type)), ['type']);
  for (const [index, [rule, limit, bounds]] of limits.entries()) {
    if (!limit) continue;
    const message = limit.message ?? messageOf(kit, schema, 'custom');
    fragment = kit.sized(fragment, rule, 'Items', bounds, (demand) =>
      kit.withMessage(demand, message, { order: index + 1 }),
    );
  }
  return fragment;
}

/** Zod 3 wants every position to be sent, also one that takes `undefined`. */
export function convertTuple(kit: Kit<Schema>, schema: Schema): Fragment {
  const { items, rest } = schema._def;
  const positions = items
    .map((item) => convertChild(kit, item))
    .map((item) => (kit.typeMode === 'input' ? { ...item, isOptional: false } : item));
  const fragment = kit.tuple(positions, rest ? convertChild(kit, rest) : 'refuse');
  const worded = kit.withMessage(fragment.schema, messageOf(kit, schema, 'custom'), {
    keywords: ['minItems', 'maxItems'],
  });
  return withTypeMessage(kit, schema, { ...fragment, schema: worded }, ['type']);
}

export function convertObject(kit: Kit<Schema>, schema: Schema): Fragment {
  const { catchall, unknownKeys } = schema._def;
  const shape = schema._def.shape();
  const hasCatchall = catchall._def.typeName !== 'ZodNever';
  const rest = hasCatchall ? convertChild(kit, catchall) : UNKNOWN_KEYS[unknownKeys];
  const fragment = kit.object(
    Object.entries(shape).map(([key, member]) => [key, convertChild(kit, member)]),
    rest,
  );
  let node = fragment.schema;
  for (const key of node.required ?? []) {
    const message = missingMessageOf(kit, shape[key] as Schema);
    node = kit.withMessage(node, message, { keywords: ['required'], key });
  }
  if (rest === 'refuse') {
    const message = strictMessageOf(kit, schema);
    node = kit.withMessage(node, message, { keywords: ['additionalProperties'] });
  }
  return withTypeMessage(kit, schema, { ...fragment, schema: noFile(kit, node, rest) }, ['type']);
}

/** Every key is optional in a record of Zod 3, also where an enum lists them. */
export function convertRecord(kit: Kit<Schema>, schema: Schema): Fragment {
  const key = kit.convert(schema._def.keyType);
  const value = convertChild(kit, schema._def.valueType);
  const fragment = { ...kit.object([], value), rewrites: key.rewrites || value.rewrites };
  if (!kit.isUnchanged(key)) [fragment.steps, fragment.size] = [undefined, undefined];
  const { additionalProperties } = fragment.schema;
  const node: JSONSchema = { type: 'object', additionalProperties, ...namesOf(kit, key) };
  return withTypeMessage(kit, schema, { ...fragment, schema: noFile(kit, node, value) }, ['type']);
}

function namesOf(kit: Kit<Schema>, { kind, schema }: Fragment): JSONSchema {
  if (kind === 'string') {
    const isAnyString = Object.keys(rulesOf(schema)).join() === 'type';
    return isAnyString ? {} : { propertyNames: schema };
  }
  if (kit.typeMode === 'output') return {};
  return { propertyNames: addLoss({}, 'record', 'Its keys are not checked as plain strings.') };
}

/** Zod 3 takes the methods of a file for undeclared keys, which a rest of one kind refuses. */
function noFile(kit: Kit<Schema>, node: JSONSchema, rest: Rest): JSONSchema {
  if (kit.purpose === 'document' || kit.typeMode === 'output') return node;
  const refusesMethods =
    typeof rest === 'string' ? rest === 'refuse' : rest.kind && !rest.schema['x-reads'];
  return refusesMethods ? both(node, { 'x-checks': [{ name: 'notFile' } satisfies Check] }) : node;
}
