import type { JSONSchema, Mode, Target } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import { describeError } from '../format.js';
import { findMetaError } from '../meta-schemas.js';
import { compileFor, READERS, STOCK } from '../readers.js';
import { MAIN, nameOf, type Trial } from '../trial.js';
import type { Check } from './check.js';

/** The schema that the client works from can be made and compiled, and its validator never throws. */
export const converts: Check = {
  property: 'converts',
  schema: (trial) => findFailure(trial, MAIN),
  values:
    (trial) =>
    ({ value }) => {
      const error = trial.findThrow('ajv-client', MAIN, value);
      return error === undefined ? undefined : `The validator of ajv-client throws: ${error}`;
    },
};

/** In every mode, conversion gives the same valid JSON Schema each time. */
export const wellFormed: Check = {
  property: 'well-formed',
  schema(trial) {
    if (findFailure(trial, MAIN)) return undefined;
    for (const mode of MODES) {
      const problem = findFailure(trial, mode) ?? findIllFormed(trial, mode);
      if (problem) return problem;
    }
    return undefined;
  },
};

const MODES = (Object.keys(STOCK) as Target[]).flatMap((target) =>
  (['validate', 'document'] as const).flatMap((purpose) =>
    (['input', 'output'] as const).map((typeMode): Mode => ({ typeMode, target, purpose })),
  ),
);

const MACHINE_KEYWORD = /^x-(?:native|reads|checks|after|optional|form|blame)$/;

function findFailure(trial: Trial, mode: Mode): string | undefined {
  let step = 'Conversion to';
  try {
    const { schema } = trial.explain(mode);
    const readers = mode.purpose === 'validate' ? READERS : (['stock Ajv'] as const);
    for (const reader of readers) {
      step = `Under ${reader}, compiling`;
      compileFor(reader, mode.target, schema);
    }
    return undefined;
  } catch (error) {
    return `${step} the ${nameOf(mode)} throws: ${describeError(error)}`;
  }
}

function findIllFormed(trial: Trial, mode: Mode): string | undefined {
  const explanation = trial.explain(mode);
  const { schema } = explanation;
  const subject = `The ${nameOf(mode)}`;
  if (!isJSON(schema)) return `${subject} holds a value that JSON cannot carry.`;
  if (JSON.stringify(trial.candidate.explain({ ...mode })) !== JSON.stringify(explanation)) {
    return `${subject} differs from one conversion to the next.`;
  }
  if (mode.purpose === 'document' && someNode(schema, isForMachines)) {
    return `${subject} holds a keyword that only ajv-client reads.`;
  }
  const error = findMetaError(schema, mode.target);
  return error && `${subject} breaks its meta-schema: ${error}`;
}

function isForMachines(node: JSONSchema): boolean {
  return Object.keys(node).some((keyword) => MACHINE_KEYWORD.test(keyword));
}

function isJSON(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (value === null) return true;
  if (Array.isArray(value)) return value.every(isJSON);
  const members = Object.values(value).filter((member) => member !== undefined);
  return Object.prototype.toString.call(value) === '[object Object]' && members.every(isJSON);
}
