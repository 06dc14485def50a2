import { toJSONValue } from '@samewise/core/internal';
import type { Mode } from '@samewise/schema';
import type { ErrorObject } from 'ajv';
import { findError, type Judge, listsAsObjects } from '../judge.js';
import { READERS } from '../readers.js';
import { MAIN, nameOf } from '../trial.js';
import { travel } from '../values/places.js';
import { show } from '../values/show.js';
import type { Check } from './check.js';
import { asDocumented, DOCUMENTED_INPUT } from './document-losses.js';

const OUTPUT: Mode = { ...MAIN, typeMode: 'output' };
const DOCUMENTED_OUTPUT: Mode = { ...OUTPUT, purpose: 'document' };

/** What the library gives passes the `output` schema, and has the structure of the documented one. */
export const output: Check = {
  property: 'output',
  values(trial) {
    const documented = trial.judge('ajv-client', DOCUMENTED_OUTPUT);
    const judges: [string, Judge | undefined][] = [
      ...READERS.map((reader): [string, Judge | undefined] => [
        `${nameOf(OUTPUT)} under ${reader}`,
        trial.judge(reader, OUTPUT),
      ]),
      [nameOf(DOCUMENTED_OUTPUT), documented && structureOnly(documented)],
    ];
    const input = trial.judge('ajv-client', MAIN);
    return (found) => {
      // JSON drops the keys that a library adds to a list that passed as an object.
      if (input && listsAsObjects(input(found.value), found.value).length > 0) return undefined;
      const sent = asSent(found.output);
      if (sent === undefined) return undefined;
      for (const [name, judge] of judges) {
        const error = judge && findError(judge, sent);
        if (error) return `The library gives ${show(sent)}, but the ${name} says: ${error}`;
      }
      return undefined;
    };
  },
};

/** A document may ask for less than the library takes, but some accepted value has its structure. */
export const document: Check = {
  property: 'document',
  schema(trial, cases) {
    const judge = trial.judge('ajv-client', DOCUMENTED_INPUT);
    if (!judge) return undefined;
    const errors = cases
      .filter(({ value, isAccepted }) => isAccepted && value !== undefined)
      .map(({ value }) => findError(structureOnly(judge), asDocumented(value)));
    if (errors.length === 0 || errors.includes(undefined)) return undefined;
    return `No accepted value fits the ${nameOf(DOCUMENTED_INPUT)}: ${errors[0]}`;
  },
};

const STRUCTURE = new Set([
  'type',
  'required',
  'additionalProperties',
  'unevaluatedProperties',
  'items',
  'minItems',
  'maxItems',
  'false schema',
]);

function structureOnly(judge: Judge): Judge {
  return (value) => judge(value).filter(isStructural);
}

function isStructural({ keyword, params }: ErrorObject): boolean {
  const branches: ErrorObject[][] | undefined = params.branches;
  if (!branches) return STRUCTURE.has(keyword);
  return params.passed === 0 && branches.every((errors) => errors.some(isStructural));
}

/** An output as a response carries it. None if it is absent or, like a `Map`, cannot be sent. */
function asSent(value: unknown): unknown {
  try {
    return travel(toJSONValue(value));
  } catch {
    return undefined;
  }
}
