import { hasOwn } from '@samewise/schema/internal';

/**
 * Whether a value equals a constant of a schema, as JSON. Ajv's own comparison would call a member
 * named `valueOf` or `toString`, and throw.
 */
export function isEqual(value: unknown, constant: unknown): boolean {
  if (!isContainer(value) || !isContainer(constant)) return value === constant;
  if (Array.isArray(value) !== Array.isArray(constant) || value instanceof Blob) return false;
  const keys = Object.keys(constant);
  return (
    keys.length === Object.keys(value).length &&
    keys.every((key) => hasOwn(value, key) && isEqual(value[key], constant[key]))
  );
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
