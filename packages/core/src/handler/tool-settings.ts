import type { OperationFields } from './options.js';

/** The OpenAPI extensions that stand for a key of `tool`. */
const EXTENSIONS = {
  'x-tool-disable': 'hidden',
  'x-tool-successMessage': 'successMessage',
  'x-tool-errorMessage': 'errorMessage',
};

/** An operation's `tool` settings, over those that it gives as `x-tool-` extensions. */
export function toolSettingsOf(
  operation: OperationFields = {},
): NonNullable<OperationFields['tool']> {
  const extended = Object.entries(EXTENSIONS).map(([field, key]) => [key, operation[field]]);
  const given = [...extended, ...Object.entries(operation.tool ?? {})];
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
