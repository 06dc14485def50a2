import { createNativeCheck } from '../../../../../ajv-client/src/checks/native.js';
import { isEqual } from '../../../../../ajv-client/src/equality.js';
import type { Node, Scope } from './scope.js';
import type { Verdict } from './verdict.js';

/** Checks what a value is: `x-native`, `const`, `enum` and `type`. The most telling failure counts. */
export function checkKind(node: Node, value: unknown, verdict: Verdict, scope: Scope): void {
  const { type, 'x-native': native } = node;
  const isMistyped = type !== undefined && ![type].flat().some((name) => hasType(value, name));
  // A timestamp is told the format of a date, and not just the type.
  const asText = isMistyped && type === 'string' ? '' : value;
  const message = native && createNativeCheck(native)(asText);
  const allowedValues = 'const' in node ? [node.const] : node.enum;
  // In text, the members of a list or an object may arrive as other types.
  const mayEqual = (allowed: unknown): boolean =>
    isEqual(value, allowed) || (scope.isText && Object(allowed) === allowed);

  const isTypeWorded = isMistyped && verdict.customMessages('type').length > 0;
  if (message && !isTypeWorded) verdict.fail('x-native', { message });
  else if (isMistyped) verdict.fail('type', { type, allowedValues });
  else if ('const' in node && !mayEqual(node.const))
    verdict.fail('const', { allowedValue: node.const, allowedValues });
  else if (node.enum?.some(mayEqual) === false) verdict.fail('enum', { allowedValues: node.enum });
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  if (type === 'number') return Number.isFinite(value);
  if (value === null) return type === 'null';
  return type === (Array.isArray(value) ? 'array' : typeof value);
}
