import type { JSONSchema } from '../../../../../schema/src/model/json-schema.js';
import type { Api, Schema } from '../route.js';
import type { Verdict } from './verdict.js';

/** A schema that is an object, with the keywords that `JSONSchema` leaves open. */
export interface Node extends JSONSchema {
  if?: Schema;
  then?: Schema;
  else?: Schema;
  items?: Schema;
  contains?: Schema;
  minContains?: number;
  maxContains?: number;
  minProperties?: number;
  maxProperties?: number;
  dependentRequired?: Record<string, string[]>;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
}

/** One validation of one part. */
export interface Scope {
  api: Api;
  /** The members of a list or an object travel as text, and may arrive as another type. */
  isText: boolean;
  evaluate(schema: Schema, value: unknown): Verdict;
  /** As `evaluate`, for an item or a property. */
  evaluateMember(schema: Schema, value: unknown): Verdict;
  /** Whether a key that is missing may be there when the server looks. */
  mayBeAdded(key: string, schema: Schema): boolean;
  /** Whether a member may be gone by then. */
  mayBeDropped(member: unknown): boolean;
}

/** The schema that a reference such as `#/$defs/User` names. */
export function resolve(ref: string, { definitions }: Api): Schema {
  return definitions?.[ref.slice('#/$defs/'.length)] ?? true;
}
