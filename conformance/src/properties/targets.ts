import type { Loss, Mode } from '@samewise/schema';
import { pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { optionsAt } from '../forms.js';
import { findError } from '../judge.js';
import { covers, lossesAlong } from '../loss-paths.js';
import { READERS, type Reader } from '../readers.js';
import { MAIN, type Trial } from '../trial.js';
import { show } from '../values/show.js';
import type { Check, ValueCheck } from './check.js';

const OLDER: Mode[] = [
  { ...MAIN, target: 'draft-07' },
  { ...MAIN, target: 'openapi-3.0' },
];

/** An older target accepts what draft 2020-12 does, or is looser with a loss of its own. */
export const targets: Check = {
  property: 'targets',
  values(trial) {
    const checks = OLDER.flatMap((mode) => READERS.map((reader) => compare(trial, reader, mode)));
    return (found) => checks.map((check) => check?.(found)).find(Boolean);
  },
};

function compare(trial: Trial, reader: Reader, mode: Mode): ValueCheck | undefined {
  const modern = trial.judge(reader, MAIN);
  const older = trial.judge(reader, mode);
  if (!modern || !older) return undefined;
  const known = new Set(trial.explain(MAIN).losses.map(show));
  const { schema, losses } = trial.explain(mode);
  const added = { schema, losses: losses.filter((loss) => !known.has(show(loss))) };

  function isExcused(error: ErrorObject, value: unknown): boolean {
    const branches: ErrorObject[][] = error.params.branches ?? [];
    if (branches.some((errors) => errors.every((each) => isExcused(each, value)))) return true;
    const path = pointerKeys(error.instancePath);
    return lossesAlong(added, [path]).some(
      (loss) => covers(loss, path, value) && canReach(trial, loss, path),
    );
  }

  return ({ value }) => {
    const errors = modern(value);
    const passes = errors.length === 0;
    if (passes === (older(value).length === 0)) return undefined;
    // A throw is no verdict. It is counted, and for the client it is a fault of `converts`.
    if (trial.findThrow(reader, MAIN, value) ?? trial.findThrow(reader, mode, value))
      return undefined;
    const where = `Under ${reader}, ${mode.target}`;
    if (passes) return `${where} is stricter than 2020-12: ${findError(older, value)}`;
    const excused = errors.filter((error) => isExcused(error, value));
    // Stock Ajv lists the errors of every option of a union, though only one option need be looser.
    const needed = reader === 'stock Ajv' ? 1 : errors.length;
    return excused.length >= needed ? undefined : `${where} is looser than 2020-12, with no loss.`;
  };
}

/** The keywords that hold a property to a schema, and that an older target may lack. */
const OVER_PROPERTIES = /^(?:if|not|oneOf|patternProperties|dependen)/;

/** Every target has `properties`, so the loss of another keyword excuses no declared property. */
function canReach({ form }: Trial, { path, rule, undescribed }: Loss, error: string[]): boolean {
  const key = error[path.length];
  if (key === undefined || undescribed || OVER_PROPERTIES.test(rule)) return true;
  const start = error.slice(0, path.length).map((step) => (/^\d+$/.test(step) ? +step : step));
  const options = optionsAt(form, start);
  return !options.some((option) => option.kind === 'object' && option.properties.has(key));
}
