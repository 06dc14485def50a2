import type { Rule } from '../../metadata/class-validator.js';
import { ADDRESS_ROWS } from './addresses.js';
import { CODE_ROWS } from './codes.js';
import { HOST_ROWS } from './hosts.js';
import { NOTATION_ROWS } from './notations.js';
import { OBJECT_ROWS } from './objects.js';
import type { Row } from './row.js';
import { TEXT_ROWS } from './text.js';
import { VALUE_ROWS } from './values.js';

/** By the library's name for the rule. */
const ROWS: Record<string, Row> = {
  ...VALUE_ROWS,
  ...OBJECT_ROWS,
  ...TEXT_ROWS,
  ...NOTATION_ROWS,
  ...HOST_ROWS,
  ...ADDRESS_ROWS,
  ...CODE_ROWS,
};

/** The row of a rule, unless it is the user's own. */
export function rowOf(rule: Rule): Row | undefined {
  const isBuiltIn = Object.hasOwn(ROWS, rule.name) && rule.looksBuiltIn();
  return isBuiltIn ? ROWS[rule.name] : undefined;
}
