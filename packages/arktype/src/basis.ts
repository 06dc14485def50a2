import type { JSONSchema } from '@samewise/schema';
import { addLoss, asData } from '@samewise/schema';
import type { Basis, Proto, Unit } from './internals.js';
import type { ArkKit } from './kit.js';

/** Converts a domain, such as `string`, or a class. */
export function convertBasis(node: Basis, kit: ArkKit): JSONSchema {
  if (node.kind === 'proto') return convertClass(node, kit);
  if (node.domain === 'bigint') return kit.scalar('bigint').schema;
  if (node.domain === 'symbol') return unsendable('symbol', kit);
  return node.domain === 'object' ? anyObject(kit) : { type: node.domain };
}

/** Converts a literal. */
export function convertUnit({ unit }: Unit, kit: ArkKit): JSONSchema {
  if (unit === null) return { type: 'null' };
  if (typeof unit !== 'object') return kit.literals([unit]).schema;
  const value = asData(unit);
  if (value === undefined) return { not: {} };
  if (!(unit instanceof Date)) {
    return kit.typeMode === 'output' ? { const: value } : unsendable('unit', kit);
  }
  if (kit.purpose === 'document') return { type: 'string', const: value };
  // More than one text is revived as the same date.
  const instant = kit.exactly('unit', { name: 'dateRange', min: +unit, max: +unit });
  return { ...kit.scalar('date').schema, ...instant };
}

/** Whether a basis is one of the classes that an upload has. */
export function isFile(basis: Basis | null): boolean {
  return basis?.kind === 'proto' && ['File', 'Blob'].includes(basis.builtinName ?? '');
}

function convertClass(node: Proto, kit: ArkKit): JSONSchema {
  const { typeMode, purpose } = kit;
  const { proto, builtinName } = node;
  if (builtinName === 'Array') return { type: 'array' };
  if (builtinName === 'Date') return kit.scalar('date').schema;
  if (isFile(node)) return kit.scalar('file').schema;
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
  return purpose === 'validate'
    ? { not: {} }
    : addLoss({ not: {} }, rule, 'JSON has no such value.');
}
