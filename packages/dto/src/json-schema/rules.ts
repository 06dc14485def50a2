import type { JSONSchema } from '@samewise/schema';
import { nativeSchema } from '@samewise/schema/internal';
import { blankOf } from '../dto.js';
import { stockSchema } from '../metadata/annotations.js';
import type { Rule } from '../metadata/class-validator.js';
import { CODE_ROWS } from './code-rules.js';
import {
  demand,
  isScalar,
  literals,
  lose,
  narrow,
  type Row,
  type Statement,
  when,
} from './statement.js';
import { TEXT_ROWS } from './text-rules.js';

/** The rows of class-validator-jsonschema that are right as they stand. */
const stock: Row = (node, { name, args }) => narrow(node, stockSchema(name, args));

const SCALARS: JSONSchema = { not: { anyOf: [{ type: 'object' }, { type: 'array' }] } };
const SAFE = Number.MAX_SAFE_INTEGER;

/** By the library's name for the rule. */
const ROWS: Record<string, Row> = {
  ...TEXT_ROWS,
  ...CODE_ROWS,

  isDefined: (node) => node.type || narrow(node, { not: { type: 'null' } }),
  isNotEmpty(node) {
    if (node.type === 'string') narrow(node, { minLength: 1 });
    else if (typeof node.type !== 'string' || node.type === 'null') refuse(node, ['', null]);
  },
  isEmpty: (node) => narrow(node, literals(['', null])),
  equals: (node, { args }) => narrow(node, literals(args)),
  notEquals: (node, { args }) => refuse(node, args),
  isIn: (node, { args: [values] }: Statement) => narrow(node, literals(listOf(values))),
  isNotIn: (node, { args: [values] }: Statement) => refuse(node, listOf(values)),
  isEnum(node, { args: [entity], purpose, typeMode }: Statement<[Record<string, unknown>]>) {
    // The library also takes the names of a numeric enum, which TypeScript maps its values back to.
    const isMeant = ([key, value]: [string, unknown]): boolean =>
      typeof value !== 'string' || entity[value] !== Number(key);
    const isAdvice = purpose === 'document' && typeMode === 'input';
    const entries = Object.entries(entity).filter((entry) => !isAdvice || isMeant(entry));
    narrow(node, literals(entries.map(([, value]) => value)));
  },

  isString: stock,
  isBoolean: stock,
  isInt: stock,
  isPositive: stock,
  isNegative: stock,
  min: bound(-Infinity),
  max: bound(Infinity),
  isNumber(node, statement: Statement<[{ maxDecimalPlaces?: number }?]>) {
    const max = statement.args[0]?.maxDecimalPlaces;
    narrow(node, { type: max === 0 ? 'integer' : 'number' });
    if (max) demand(node, statement, { name: 'printedDecimals', max });
  },
  isDivisibleBy(node, statement: Statement<[number]>) {
    // The library drops the divisor's fraction.
    const divisor = Math.abs(Number.parseInt(String(statement.args[0]), 10));
    if (!divisor) return narrow(node, { not: {} });
    if (statement.purpose === 'document')
      return narrow(node, { type: 'integer', multipleOf: divisor });
    // Ajv divides, which is wrong for large numbers.
    narrow(node, {
      type: 'integer',
      ...when({ minimum: -SAFE, maximum: SAFE }, { multipleOf: divisor }),
    });
    return demand(node, statement, { name: 'noRemainder', divisor });
  },

  isDate: (node, { purpose }) => narrow(node, nativeSchema('date', purpose)),
  minDate: dateBound('min'),
  maxDate: dateBound('max'),

  isArray: stock,
  arrayNotEmpty: stock,
  arrayMinSize: (node, { args: [min] }: Statement<[number]>) =>
    narrow(node, { type: 'array', minItems: Math.max(0, Math.ceil(min)) }),
  arrayMaxSize(node, { args: [max] }: Statement<[number]>) {
    narrow(node, { type: 'array' });
    if (max < Infinity) narrow(node, max < 0 ? { not: {} } : { maxItems: Math.floor(max) });
  },
  arrayContains(node, { args: [values] }: Statement<[unknown[]]>) {
    narrow(node, { type: 'array' });
    for (const value of values) narrow(node, { contains: literals([value]) });
  },
  arrayNotContains: (node, { args: [values] }: Statement<[unknown[]]>) =>
    narrow(node, { type: 'array', not: { type: 'array', contains: literals(values) } }),
  arrayUnique(node, statement) {
    narrow(node, { type: 'array' });
    if (hasIdentifier(statement)) return lose(node, statement, 'A function tells items apart.');
    if (statement.hasDates) return node;
    if (statement.purpose === 'document') return narrow(node, { uniqueItems: true });
    // The library compares by identity, so equal objects are distinct.
    narrow(node, when({ items: SCALARS }, { uniqueItems: true }));
    return demand(node, statement, { name: 'uniqueScalars' });
  },

  isObject: stock,
  isNotEmptyObject(node, statement: Statement<[{ nullable?: boolean }?]>) {
    const { args, plan, isUnion, accepts } = statement;
    narrow(node, { type: 'object' });
    const isNullCounted = args[0]?.nullable !== false;
    if (isUnion) return lose(node, statement, 'Each subtype has properties of its own.');
    // The key that was counted may be undeclared, and so be stripped from the result.
    if (plan && statement.typeMode === 'output') return node;
    // An instance is never empty if it has fields, given or not.
    if (plan && ((isNullCounted && plan.exposed.length > 0) || accepts(blankOf(plan.target))))
      return node;
    narrow(node, { minProperties: 1 });
    if (statement.purpose === 'document' && isNullCounted) return node;
    return demand(node, statement, { name: 'someMember', isNullCounted });
  },
  isInstance(node, statement: Statement<[unknown]>) {
    const {
      args: [type],
      plan,
      isUnion,
      purpose,
    } = statement;
    if (type === Date) return narrow(node, nativeSchema('date', purpose));
    if (type === File || type === Blob) return narrow(node, nativeSchema('file', purpose));
    if (type === Array) return narrow(node, { type: 'array' });
    if (type === Object) return narrow(node, { type: ['object', 'array'] });
    if (plan && statement.accepts(Object.create(plan.target.prototype)))
      return narrow(node, { type: 'object' });
    if (!isUnion && statement.typeMode === 'input' && purpose === 'validate')
      return narrow(node, { not: {} });
    return lose(node, statement, 'JSON has no instances of this class.');
  },
};

/** The row of a rule, unless it is the user's own. */
export function rowOf(rule: Rule): Row | undefined {
  const isBuiltIn = Object.hasOwn(ROWS, rule.name) && rule.looksBuiltIn();
  return isBuiltIn ? ROWS[rule.name] : undefined;
}

function refuse(node: JSONSchema, values: unknown[]): void {
  if (values.some(isScalar)) narrow(node, { not: literals(values) });
}

function listOf(values: unknown): unknown[] {
  return Array.isArray(values) ? values : [];
}

/** `@Min` or `@Max`, given the limit that is none. */
function bound(unlimited: number): Row {
  return (node, statement: Statement<[number]>) => {
    const [limit] = statement.args;
    if (Number.isFinite(limit)) return stock(node, statement as Statement<never>);
    return narrow(node, limit === unlimited ? { type: 'number' } : { not: {} });
  };
}

function dateBound(side: 'min' | 'max'): Row {
  return (node, statement: Statement<[unknown]>) => {
    const [limit] = statement.args;
    narrow(node, nativeSchema('date', statement.purpose));
    if (!(limit instanceof Date)) return lose(node, statement, 'A function gives the limit.');
    return demand(node, statement, { name: 'dateRange', [side]: limit.getTime() });
  };
}

/** The library keeps no record of `@ArrayUnique`'s function, but any function looks at an item. */
function hasIdentifier({ accepts }: Statement<unknown>): boolean {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return !accepts([proxy, {}, {}, 'a', 'A', 1, '1']);
}
