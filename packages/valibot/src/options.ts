import type { ConversionOptions, JSONSchema, Kit, SchemaContext } from '@samewise/schema';
import type * as v from 'valibot';
import type { Node } from './internals.js';

export type AnySchema = SyncOrAsync;

// Not exported, so that a user's declarations can spell it out.
type SyncOrAsync = v.GenericSchema | v.GenericSchemaAsync;

export interface Options extends ConversionOptions<AnySchema> {
  /** Replaces the JSON Schema of a pipe, as far as one action. `null` or `undefined` keeps it. */
  overrideAction?: (context: ActionContext) => JSONSchema | null | undefined;
  /** The types of actions to leave out, with no loss, such as `'check'`. */
  ignoreActions?: readonly string[];
}

export interface ActionContext extends SchemaContext<AnySchema> {
  action: { kind: string; type: string; [field: string]: unknown };
}

export interface ValibotKit extends Kit<Node, Options> {
  /** That of the node in hand. */
  context?: Context;
  /** The kit with no context. */
  driver?: ValibotKit;
}

/** What the schemas around a node mean for its messages. */
export interface Context {
  /** That of the nearest `v.message` or `v.config`. */
  message?: string;
  /**
   * Inside a union with messages: whether a value that fails a rule is still `typed`. If just one
   * option leaves it so, Valibot shows that option's messages, and else the union's.
   */
  keepsType?: boolean;
}
