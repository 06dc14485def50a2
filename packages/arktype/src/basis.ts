import type { JSONSchema } from '@samewise/schema';
import { addCheck, addLoss, nativeSchema, never } from '@samewise/schema/internal';
import { asJSON } from './annotations.js';
import type { Basis, Proto, Unit } from './internals.js';
import type { ArkKit } from './kit.js';

/** Converts a domain, such as `string`, or a class. */
export function convertBasis(node: Basis, kit: ArkKit): JSONSchema {
  if (node.kind === 'proto') return convertClass(node, kit);
  if (node.domain === 'bigint') return nativeSchema('bigint', kit.purpose);
  if (node.domain === 'symbol') return unsendable('symbol', kit);
  return node.domain === 'object' ? anyObject(kit) : { type: node.domain };
}

/** Converts a literal. */
export function convertUnit({ unit }: Unit, kit: ArkKit): JSONSchema {
  const { typeMode, purpose } = kit;
  const value = asJSON(unit);
  if (value === undefined) return never();
  if (unit === null) return { type: 'null' };
  if (value === unit && typeof unit !== 'object') {
    return { type: typeof unit as 'string' | 'number' | 'boolean', const: unit };
  }
  const isNative = typeof unit === 'bigint' || unit instanceof Date;
  if (!isNative) return typeMode === 'output' ? { const: value } : unsendable('unit', kit);
  if (purpose === 'document') return { type: 'string', const: value };
  // More than one text is revived as the same value.
  if (unit instanceof Date)
    return addCheck(nativeSchema('date', purpose), { name: 'dateRange', min: +unit, max: +unit });
  const digits = String(unit);
  return addCheck(nativeSchema('bigint', purpose), {
    name: 'bigintRange',
    min: digits,
    max: digits,
  });
}

/** Whether a basis is one of the classes that an upload has. */
export function isFile(basis: Basis | null): boolean {
  return basis?.kind === 'proto' && ['File', 'Blob'].includes(basis.builtinName ?? '');
}

function convertClass(node: Proto, kit: ArkKit): JSONSchema {
  const { typeMode, purpose } = kit;
  const { proto, builtinName } = node;
  if (builtinName === 'Array') return { type: 'array' };
  if (builtinName === 'Date') return nativeSchema('date', purpose);
  if (isFile(node)) return nativeSchema('file', purpose);
  if (proto === Object) return anyObject(kit);
  if (typeMode === 'output' && builtinName === 'URL') {
    return purpose === 'document' ? { type: 'string', format: 'uri' } : { type: 'string' };
  }
  if (typeMode === 'output')
    return addLoss({}, 'instanceOf', 'The JSON of an instance is unknown.');
  if (proto[Symbol.hasInstance] !== Function.prototype[Symbol.hasInstance]) {
    return addLoss({}, 'instanceOf', 'The class decides by a function what its instances are.');
  }
  return unsendable(builtinName ?? 'instanceOf', kit);
}

function anyObject({ purpose }: ArkKit): JSONSchema {
  return { type: purpose === 'document' ? 'object' : ['object', 'array'] };
}

/** No request can hold such a value, so refusing all is exact; but a reader should hear of it. */
function unsendable(rule: string, { purpose }: ArkKit): JSONSchema {
  return purpose === 'validate' ? never() : addLoss(never(), rule, 'JSON has no such value.');
}
