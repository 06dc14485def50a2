import type { TypeMode, Validate, ValidationResult } from '@samewise/schema';
import { vendors } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as v from 'valibot';
import { bound } from './bound.js';
import type { Node } from './internals.js';
import { type Config, createConfig, type Dataset, run } from './run.js';
import { createSibling } from './versions.js';

/** Makes a validator that stops once it has enough issues, and says why a union refused. */
export function compile(
  original: v.GenericSchema,
  _typeMode: TypeMode,
  issueLimit: number,
): Validate {
  if (!vendors.valibot.isStock(original)) return (value) => original['~standard'].validate(value);
  const schema = bound(original as Node);
  const runBound = (dataset: Dataset, globalConfig: Config): ReturnType<Validate> => {
    const config = createConfig(globalConfig, issueLimit);
    const result = run(schema, dataset, config);
    if (!(result instanceof Promise)) return toResult(result, config);
    return result.then((settled) => toResult(settled, config));
  };
  // Each copy of Valibot has a global config, which only a `validate` of that copy hands out.
  const sibling = createSibling(original as Node) ?? v.any();
  return Object.assign(sibling, { '~run': runBound })['~standard'].validate;
}

function toResult(dataset: Dataset, { budget }: Config): ValidationResult {
  if (!dataset.issues) return dataset as ValidationResult;
  const issues = dataset.issues as StandardSchemaV1.Issue[];
  return { issues: issues.map(vendors.valibot.explain), isPartial: budget.isSpent };
}
