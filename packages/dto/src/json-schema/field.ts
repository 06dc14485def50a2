import type { JSONSchema, Step } from '@samewise/schema';
import { demandsNothing } from '@samewise/schema';
import { isForeignType } from '../foreign.js';
import type { Class } from '../instance.js';
import { designTypeOf } from '../metadata/class-transformer.js';
import type { Field } from '../plan.js';
import { isBuffer, isCast } from '../run/cast.js';
import type { Context } from './context.js';
import { unrevivedItems } from './dates.js';
import { declaredSchema, readingOf } from './declared.js';
import { convertRules, exactSchema, type FieldRules, wordRules } from './field-rules.js';
import { all, when } from './keywords.js';
import { followsMaking } from './made-values.js';
import { isConditional, passes } from './passes.js';

/** The rules that refuse an infinite number. */
const FINITE = ['isInt', 'isNumber', 'isDivisibleBy'];

/** Keywords that can refuse `null` whatever `type` says, or that hide it from the reader of text. */
const ANY_TYPE = [
  'const',
  'not',
  'allOf',
  'anyOf',
  'then',
  '$ref',
  'x-native',
  'x-reads',
  'x-after',
];

/** Converts one property of a class. */
export function fieldSchema(
  field: Field,
  target: Class,
  isRequired: boolean,
  context: Context,
): JSONSchema {
  const rules = convertRules(field, context);
  const isNullable = passes(field, null, context);
  const withNull = (node: JSONSchema): JSONSchema => (isNullable ? orNull(node) : node);
  const userCode = userCodeOf(field, context);
  const loss = userCode ? context.lostCheck(...userCode).schema : {};

  if (context.typeMode === 'output' && !userCode && holdsForeignValues(field, target))
    return withNull(foreignSchema(rules, field, context));
  if (context.purpose === 'document') {
    if (isRewritten(field)) return loss;
    return all(withNull(declaredSchema(rules, field, target, context)), loss);
  }
  if (context.typeMode === 'output')
    return userCode ? loss : withNull(exactSchema(rules, field, context));
  // Text stays text for the user's own code.
  if (userCode && userCode[0] !== 'ValidateIf') return loss;
  const reading = readingOf(declaredSchema(rules, field, target, context));
  if (userCode) return { 'x-reads': orNull(reading), ...loss };

  const exact = exactSchema(rules, field, context);
  const worded = wordRules(rules, field, context);
  const node = worded ? exactSchema(rules, field, context, worded) : exact;
  if (isCast(field.typing?.type))
    return withNull({ ...afterCast(node, field), 'x-reads': reading });
  const hints = readingHints(exact, reading, rules.isList, isRequired, field);
  // A message may move a type out of the sight of the reader of text.
  const kept = readsAlike(node, exact) ? {} : { 'x-reads': readingOf(exact) };
  const hasLists =
    hints['x-reads'] && field.nested && field.typing?.container !== Map && !exact.type;
  const revival = hasLists ? unrevivedItems(field, context) : {};
  return withNull(all({ ...node, ...kept, ...hints }, revival));
}

/** What tells how text is read, where the rules alone accept more than the declared form. */
function readingHints(
  exact: JSONSchema,
  reading: JSONSchema,
  isList: boolean,
  isRequired: boolean,
  field: Field,
): JSONSchema {
  if (readsAlike(reading, exact) || demandsNothing(reading)) return {};
  if (!field.nested || field.typing?.container === Map) return { 'x-reads': reading };
  // A form sends a list of one as its item alone, which the library would take as it is.
  if (isList) return exact.type ? {} : { 'x-prefers-list': true };
  // Only a required object is read as one alone, or a form would fill it in with `[]`.
  return isRequired ? { 'x-reads': reading } : {};
}

function readsAlike(first: JSONSchema, second: JSONSchema): boolean {
  return JSON.stringify(readingOf(first)) === JSON.stringify(readingOf(second));
}

/** Such a transform exists to send something other than what the rules describe. */
function isRewritten({ transforms }: Field): boolean {
  return transforms.some(({ options }) => options?.toPlainOnly && !options.toClassOnly);
}

function holdsForeignValues({ typing, property }: Field, target: Class): boolean {
  const type = typing?.type ?? designTypeOf(target, property);
  return isForeignType(type) && type !== Date && !isBuffer(type);
}

/** The rules check the value itself, so they say nothing of its JSON. */
function foreignSchema({ isList }: FieldRules, { typing }: Field, context: Context): JSONSchema {
  const item = context.lostCheck(
    'Type',
    'The value is sent as its toJSON method writes it.',
  ).schema;
  if (typing?.container === Map) return { type: 'object', additionalProperties: item };
  return isList ? { type: 'array', items: item } : item;
}

/** The user's code that stands between what is sent and the rules. */
function userCodeOf(field: Field, context: Context): [rule: string, message: string] | undefined {
  const { transforms, typing } = field;
  if (transforms.length > 0) return ['Transform', 'A function changes the value.'];
  if (typing?.choose) return ['Type', 'A function chooses the class by the data.'];
  if (isBuffer(typing?.type) && (field.nested || !followsMaking(field, context)))
    return ['Type', 'The rules are checked on a Buffer.'];
  if (isConditional(field)) return ['ValidateIf', 'A function decides whether the rules apply.'];
  return undefined;
}

/** Holds the result of `@Type(() => Number)` and the like to a schema. */
function afterCast(schema: JSONSchema, { typing, rules }: Field): JSONSchema {
  if (demandsNothing(schema)) return schema;
  const to = (typing?.type as Class | undefined)?.name.toLowerCase() as 'number' | 'date';
  const step: Step = { name: 'castItems', to };
  if (to === 'number') {
    const options = rules
      .filter(({ name }) => FINITE.includes(name))
      .map(({ constraints }) => constraints?.[0]);
    if (options.every((each) => each?.allowInfinity)) step.clamp = true;
  }
  // What the cast leaves as it is, any validator can check.
  const unchanged: JSONSchema = { type: to === 'date' ? 'null' : [to, 'null'] };
  const ofMembers: Step = { name: 'mapMembers', members: [], others: [step] };
  const steps = [typing?.container === Map ? ofMembers : step];
  return { 'x-after': { steps, schema }, ...when(unchanged, schema) };
}

function orNull(node: JSONSchema): JSONSchema {
  if (demandsNothing(node)) return node;
  const isSimple = node.type && !ANY_TYPE.some((keyword) => keyword in node);
  if (!isSimple) return { anyOf: [node, { type: 'null' }] };
  const type = [...new Set([node.type ?? [], 'null' as const].flat())];
  return { ...node, type, ...(node.enum && { enum: [...new Set([...node.enum, null])] }) };
}
