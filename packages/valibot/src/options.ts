import type { ConversionOptions, JSONSchema, Kit, SchemaContext } from '@samewise/schema';
import type * as v from 'valibot';
import type { Node } from './internals.js';

export type AnySchema = v.GenericSchema | v.GenericSchemaAsync;

export interface Options extends ConversionOptions<AnySchema> {
  /** Replaces the JSON Schema of a pipe, as far as one action. `null` or `undefined` keeps it. */
  overrideAction?: (context: ActionContext) => JSONSchema | null | undefined;
  /** The types of actions to leave out, with no loss, such as `'check'`. */
  ignoreActions?: readonly string[];
}

export interface ActionContext extends SchemaContext<AnySchema> {
  action: { kind: string; type: string; [field: string]: unknown };
}

export type ValibotKit = Kit<Node, Options>;
