import type { JSONSchema } from '@samewise/schema';
import { addLoss, asData } from '@samewise/schema';
import type { ArkKit } from './kit.js';
import { word } from './messages.js';
import type { Basis, Domain, Proto, Unit } from './nodes.js';

/** Converts a domain, such as `string`, or a class. */
export function convertBasis(node: Basis, kit: ArkKit): JSONSchema {
  return word(
    node.kind === 'proto' ? convertClass(node, kit) : convertDomain(node, kit),
    node,
    kit,
  );
}

/** Converts a literal. */
export function convertUnit(node: Unit, kit: ArkKit): JSONSchema {
  return word(convertValue(node.unit, kit), node, kit);
}

/** Whether a basis is one of the classes that an upload has. */
export function isFile(basis: Basis | null): boolean {
  return basis?.kind === 'proto' && ['File', 'Blob'].includes(basis.builtinName ?? '');
}

function convertDomain(node: Domain, kit: ArkKit): JSONSchema {
  if (node.domain === 'bigint') return kit.scalar('bigint').schema;
  if (node.domain === 'symbol') return unsendable('symbol', kit);
  if (node.domain === 'object') return anyObject(kit);
  if (node.domain === 'string' || node.domain === 'number') return { type: node.domain };
  return addLoss({}, node.domain, 'This domain is newer than the adapter.');
}

function convertValue(unit: unknown, kit: ArkKit): JSONSchema {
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
