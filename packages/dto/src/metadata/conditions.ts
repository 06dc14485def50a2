// What `@IsOptional` and `@ValidateIf` demand, as far as the source of their functions tells.
import type { Metadata } from './records.js';

/** `@IsOptional` or `@ValidateIf`: unless it holds, nothing of its property is checked. */
export interface Condition {
  isOptional: boolean;
  holds(object: object, value: unknown): unknown;
}

/** `(_, value) => value !== null` or `(o) => o.name !== undefined`, also minified. */
const COMPARISON =
  /^\(?([\w$]+)(?:, ?([\w$]+))?\)? ?=> ?([\w$.]+) ?(!==?) ?(null|undefined|void 0)$/;

const PARAMETERS = /^(?:function ?)?\([\w$]+, ?[\w$]+\)(?: ?=>)?/;
/** A body that only compares `object[key]` with nothing, however it was compiled. */
const PRESENCE_TEST = /^(?:[\s{};]|return|null|undefined|void 0|!==?|&&|\b[\w$]+\[[\w$]+\])+$/;

/** Whether a record is that of `@IsOptional`. Before 0.14.2 it has no name. */
export function isOptional({ type, name, constraints, propertyName }: Metadata): boolean {
  if (type !== 'conditionalValidation') return false;
  if (name !== undefined) return name === 'isOptional';
  const [holds] = constraints;
  if (!PRESENCE_TEST.test(String(holds).replace(PARAMETERS, ''))) return false;
  try {
    const holdsFor = (value: unknown): boolean => holds({ [propertyName]: value }, value);
    return holdsFor(0) && !holdsFor(null) && !holdsFor(undefined);
  } catch {
    return false;
  }
}

/** The values that a condition lets off, if it does no more than compare with `null` or `undefined`. */
export function exemptionsOf(condition: Condition, property: string): unknown[] | undefined {
  if (condition.isOptional) return [null, undefined];
  const [, object, value, subject, operator, literal] =
    COMPARISON.exec(String(condition.holds)) ?? [];
  if (!subject || (subject !== value && subject !== `${object}.${property}`)) return undefined;
  if (operator === '!=') return [null, undefined];
  return literal === 'null' ? [null] : [undefined];
}
