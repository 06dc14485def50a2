import type { JSONSchema, Subschema } from '../model/json-schema.js';
import { resolveRef } from '../model/pointer.js';
import { asNode } from '../model/walk.js';
import { spellOut, valuesOf } from './alternatives.js';

/** For the readers that do not take the normal form yet. */
export type Nodes = JSONSchema[];

export function alternativesOf(schemas: (Subschema | undefined)[], document: JSONSchema): Nodes[] {
  const nodes = schemas.filter((each) => each !== true && each !== undefined).map(asNode);
  return spellOut(nodes, { resolve: (ref) => resolveRef(document, ref), isReading: true });
}

export function literalsOf(nodes: Nodes): unknown[] | undefined {
  return valuesOf(nodes);
}
