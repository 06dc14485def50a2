// The rules of a field whose `@Type` makes a `Date` or a `Buffer`. They meet that object, and not
// what was sent for it. A built-in rule that is not about dates tells few such objects apart, so it
// is run on a sample of each.
import type { JSONSchema } from '@samewise/schema';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import { isBuffer } from '../run/cast.js';
import type { Context } from './context.js';
import { all } from './keywords.js';
import type { RuleUse } from './rules/row.js';

/** Some values that `@Type` makes objects of, and one such object. */
interface Source {
  schema: JSONSchema;
  sample: unknown;
}

/** These convert as they do for any date. */
const OF_DATES = /^(?:is|min|max)Date$/;
/** These are about lists, or take every object. */
const INDIFFERENT = /^(?:isDefined|isNotEmpty|isArray|array.+)$/;

/** Whether `@Type` makes an object that JSON lacks of each value of a field. */
export function makesObjects({ typing }: Field): boolean {
  return typing?.type === Date || isBuffer(typing?.type);
}

/** Whether a conversion follows a value into such an object. The others describe how it travels. */
export function followsMaking(field: Field, { typeMode, purpose }: Context): boolean {
  return typeMode === 'input' && purpose === 'validate' && makesObjects(field);
}

/** Holds the objects that are made to a rule, and any other value to its usual `schema`. */
export function onMadeValues(
  schema: JSONSchema,
  { name }: Rule,
  { typing }: Field,
  { accepts }: RuleUse,
): JSONSchema {
  const isDate = typing?.type === Date;
  if (INDIFFERENT.test(name) || (isDate && OF_DATES.test(name))) return schema;
  // After its cast, a date is a string, whether it is valid or not.
  const sources: [Source, ...Source[]] = isDate
    ? [{ schema: { type: 'string' }, sample: new Date(0) }]
    : bufferSources(typing?.type as never);
  const [widest] = sources;
  const unmade = schema.type === 'string' ? { not: {} } : all(schema, { not: widest.schema });
  const passing = sources.find(({ sample }) => accepts(sample));
  return passing ? { if: passing.schema, else: unmade } : unmade;
}

/** What `Buffer.from` takes, and the part of that which gives some bytes. */
function bufferSources(type: { from(text: string): unknown }): [Source, Source] {
  const hasLength = { required: ['length'] };
  const listing = (data: JSONSchema): JSONSchema => ({
    type: 'object',
    properties: { type: { const: 'Buffer' }, data },
    required: ['type', 'data'],
    not: hasLength,
  });
  const any: JSONSchema[] = [
    { type: 'string' },
    { type: 'object', ...hasLength },
    listing({ type: 'array' }),
  ];
  const filled: JSONSchema[] = [
    { type: 'string', minLength: 1 },
    { type: 'object', ...hasLength, properties: { length: { type: 'number', minimum: 1 } } },
    listing({ type: 'array', minItems: 1 }),
  ];
  return [
    { schema: { anyOf: any }, sample: type.from('') },
    { schema: { anyOf: filled }, sample: type.from('a') },
  ];
}
