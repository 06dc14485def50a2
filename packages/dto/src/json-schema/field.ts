import type { JSONSchema } from '@samewise/schema';
import { addLoss } from '@samewise/schema/internal';
import type { Class } from '../dto.js';
import { isForeignType } from '../foreign.js';
import { designTypeOf } from '../metadata/class-transformer.js';
import type { Field } from '../plan.js';
import { isBuffer, isCast } from '../run/cast.js';
import type { Context } from './context.js';
import { intendedSchema, readingOf } from './intent.js';
import { exactSchema, needsRevival, type Parts, partsOf } from './parts.js';
import { isOpen, when } from './statement.js';
import { isConditional, passes } from './verdict.js';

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
  const { purpose, typeMode } = context;
  const parts = partsOf(field, context);
  const isNullable = passes(field, null, context);
  const withNull = (node: JSONSchema): JSONSchema => (isNullable ? orNull(node) : node);
  const loss = userCodeOf(field);

  if (typeMode === 'output' && !loss && holdsForeignValues(field, target))
    return withNull(foreignSchema(parts, field));
  if (purpose === 'document') {
    // Such a transform exists to send something other than what the rules describe.
    const isRewritten = field.transforms.some(
      ({ options }) => options?.toPlainOnly && !options.toClassOnly,
    );
    const node = isRewritten ? {} : withNull(intendedSchema(parts, field, target, context));
    return loss ? addLoss(node, ...loss) : node;
  }

  const exact = exactSchema(parts, field, context);
  if (typeMode === 'output') return loss ? addLoss({}, ...loss) : withNull(exact);
  // Text stays text for the user's own code.
  if (loss && loss[0] !== 'ValidateIf') return addLoss({}, ...loss);
  const reading = readingOf(intendedSchema(parts, field, target, context));
  if (loss) return addLoss({ 'x-reads': orNull(reading) }, ...loss);
  if (isCast(field.typing?.type))
    return withNull({ ...afterCast(exact, field), 'x-reads': reading });
  const isTold = isOpen(reading) || JSON.stringify(reading) === JSON.stringify(readingOf(exact));
  if (isTold) return withNull(exact);
  if (parts.nested && field.typing?.container !== Map) {
    // A form sends a list of one as its item alone, which the library would take as it is.
    if (parts.isList) return withNull(exact.type ? exact : { ...exact, 'x-prefers-list': true });
    // Only a required object is read as one alone, or a form would fill it in with `[]`.
    if (!isRequired) return withNull(exact);
    if (!exact.type && needsRevival(field, context)) {
      addLoss(
        exact,
        'ValidateNested',
        'Dates are not revived in a list that stands for an object.',
      );
    }
  }
  return withNull({ ...exact, 'x-reads': reading });
}

function holdsForeignValues({ typing, property }: Field, target: Class): boolean {
  const type = typing?.type ?? designTypeOf(target, property);
  return isForeignType(type) && type !== Date && !isBuffer(type);
}

/** The rules judge the value itself, so they say nothing of its JSON. */
function foreignSchema({ isList }: Parts, { typing }: Field): JSONSchema {
  const item = addLoss({}, 'Type', 'The value is sent as its toJSON method writes it.');
  if (typing?.container === Map) return { type: 'object', additionalProperties: item };
  return isList ? { type: 'array', items: item } : item;
}

/** The user's code that stands between what is sent and the rules. */
function userCodeOf(field: Field): [rule: string, message: string] | undefined {
  const { transforms, typing } = field;
  if (transforms.length > 0) return ['Transform', 'A function changes the value.'];
  if (typing?.choose) return ['Type', 'A function chooses the class by the data.'];
  if (isBuffer(typing?.type)) return ['Type', 'The rules are checked on a Buffer.'];
  if (isConditional(field)) return ['ValidateIf', 'A function decides whether the rules apply.'];
  return undefined;
}

/** Holds the result of `@Type(() => Number)` and the like to a schema. */
function afterCast(schema: JSONSchema, { typing, rules }: Field): JSONSchema {
  if (isOpen(schema)) return schema;
  const to = (typing?.type as Class | undefined)?.name.toLowerCase() as 'number' | 'date';
  const step = { name: 'castItems', to };
  const numbers = rules.filter(({ name }) => FINITE.includes(name));
  if (to === 'number' && numbers.some(({ constraints }) => constraints?.[0]?.allowNaN)) {
    return addLoss({}, 'isNumber', 'What is no number becomes NaN, which is allowed.');
  }
  const isUnbounded =
    to === 'number' && numbers.every(({ constraints }) => constraints?.[0]?.allowInfinity);
  const node = { 'x-after': { steps: [isUnbounded ? { ...step, clamp: true } : step], schema } };
  // What the cast leaves as it is, any validator can judge.
  const same: JSONSchema = { type: to === 'date' ? 'null' : [to, 'null'] };
  return { ...node, ...when(same, schema) };
}

function orNull(node: JSONSchema): JSONSchema {
  if (isOpen(node)) return node;
  const isSimple = node.type && !ANY_TYPE.some((keyword) => keyword in node);
  if (!isSimple) return { anyOf: [node, { type: 'null' }] };
  const type = [...new Set([node.type ?? [], 'null' as const].flat())];
  return { ...node, type, ...(node.enum && { enum: [...new Set([...node.enum, null])] }) };
}
