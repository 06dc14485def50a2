import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { JSONSchema } from '../model/json-schema.js';
import type { Mode, TypeMode } from '../model/options.js';

/** A Standard Schema result. `isPartial` says that checking stopped early, so there may be more issues. */
export type ValidationResult = StandardSchemaV1.Result<unknown> & { readonly isPartial?: boolean };

/** Checks a value. It returns a promise only where the schema makes it wait. */
export type Validate = (value: unknown) => ValidationResult | Promise<ValidationResult>;

/**
 * All that a handler needs to know about a schema library. A schema that holds one under the key
 * `~adapter` brings it to any wrapper.
 */
export interface Adapter<Schema = unknown> {
  /** Whether a value is a schema of this library. Other Standard Schemas still work beside it. */
  owns(value: unknown): value is Schema;
  /** Runs when a handler is defined, and throws if the schema cannot work. */
  verify?(schema: Schema): void;
  /**
   * Runs once, on a handler's first use; `typeMode` says whether it will check requests or results.
   * The validator may stop once it has more than `issueLimit` issues, which may be 0 or `Infinity`,
   * and then returns `{ issues, isPartial: true }`. By default it is the schema's Standard `validate`.
   */
  compile?(schema: Schema, typeMode: TypeMode, issueLimit: number): Validate;
  /** Converts a schema: the `draft` of `createConverter`. */
  draft(schema: Schema, mode: Mode): JSONSchema;
}
