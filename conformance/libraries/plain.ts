// A sound subject for the suite's own tests, and ways to break it.
import { createStandardValidation } from '@samewise/core';
import type { Explanation, JSONSchema, Loss, Mode } from '@samewise/schema';
import { publish } from '@samewise/schema/internal';
import { z } from 'zod';
import {
  type ConformanceOptions,
  checkConformance,
  type Entry,
  type Fault,
  type Property,
  type Subject,
} from '../src/index.js';
import { PROPERTIES } from '../src/report.js';

type Changes = Partial<Subject<z.ZodType>>;

export const wrap = createStandardValidation();

export const FLAG = entry('flag', z.boolean(), [true], ['true']);
export const COUNT = entry('count', z.number().min(0).max(10), [0, 10], [-1, 11]);
export const ORDER = entry(
  'order',
  z.object({ count: COUNT.schema, note: z.string() }),
  [{ count: 1, note: 'a' }],
  [{ count: 11, note: 'a' }],
);

export const SOUND: Subject<z.ZodType> = {
  name: 'plain',
  validate: (schema, value) => schema['~standard'].validate(value),
  explain,
  catalogue: [FLAG, COUNT, ORDER],
  combinators: [
    {
      arity: 1,
      source: (item) => `list(${item})`,
      schema: (item) => z.array(item),
      values: (item) => [[item], [item, item], []],
    },
    {
      arity: 2,
      source: (a, b) => `pair(${a}, ${b})`,
      schema: (a, b) => z.object({ a, b }),
      values: (a, b) => [{ a, b }, { a }],
    },
  ],
  http: { wrap } as never,
};

export const NOT_HTTP = (Object.keys(PROPERTIES) as Property[]).filter((name) => name !== 'http');
export const INPUT: Partial<Mode> = { typeMode: 'input', purpose: 'validate' };

/** On these plain schemas Zod's own converter is right, so each test can break one thing. */
export function explain(schema: z.ZodType, mode: Mode): Explanation {
  return publish(z.toJSONSchema(schema, { io: mode.typeMode }) as JSONSchema, mode);
}

export function entry(
  source: string,
  schema: z.ZodType,
  valid: unknown[],
  invalid: unknown[],
): Entry<z.ZodType> {
  return { rule: source, source, schema, valid, invalid };
}

export function lossAt(...path: Loss['path']): Loss {
  return { path, rule: 'max', message: 'Is not carried.' };
}

/** The faults of the sound subject with some changes, in its catalogue alone. */
export async function faultsOf(changes: Changes, options?: ConformanceOptions): Promise<Fault[]> {
  const settings = { runs: 0, properties: NOT_HTTP, ...options };
  return (await checkConformance({ ...SOUND, ...changes }, settings)).faults;
}

/** A subject of one entry, whose explanation is edited in the modes that match. */
export function tampered(
  only: Entry<z.ZodType>,
  match: Partial<Mode>,
  edit: (schema: JSONSchema, losses: Loss[]) => unknown,
  original = explain,
): Changes {
  return {
    catalogue: [only],
    explain(schema, mode) {
      const explanation = structuredClone(original(schema, mode));
      if (Object.entries(match).every(([key, value]) => mode[key as keyof Mode] === value)) {
        edit(explanation.schema, explanation.losses);
      }
      return explanation;
    },
  };
}
