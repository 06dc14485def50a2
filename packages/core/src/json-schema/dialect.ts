import type { JSONSchema } from './model.js';
import type { ConversionOptions, Explanation, Purpose, TypeMode } from './options.js';

/** What an adapter supplies to get the five conversion functions. */
export interface Dialect<Schema, Options extends ConversionOptions<Schema>> {
  /** The package's name, which keys its global definitions. */
  name: string;
  /** Whether a value is a schema of this library. */
  owns(value: unknown): value is Schema;
  /**
   * Converts to draft 2020-12. The result may hold its own `$defs` and any local `$ref`, and
   * `x-optional` on any node: core keeps what is reachable, and the root's `x-optional`.
   */
  convert(schema: Schema, conversion: Conversion<Schema, Options>): JSONSchema;
}

/** One run of a dialect. */
export interface Conversion<Schema, Options = ConversionOptions<Schema>> {
  typeMode: TypeMode;
  purpose: Purpose;
  /** The caller's options, for those that a dialect adds. */
  options: Options;
  /** The caller's definitions over the global ones. */
  definitions: Readonly<Record<string, Schema>>;
  /**
   * Ends a node: applies `overrideSchema`, and tags the node if `definitions` names it, so that
   * core moves it to `$defs`. Call it for each node, children first, and use what it returns.
   */
  finish(schema: Schema, jsonSchema: JSONSchema): JSONSchema;
}

/** The five functions that every adapter exports, and one for its `Adapter`. */
export interface Converter<Schema, Options> {
  /** Converts a schema to JSON Schema. */
  toJSONSchema(schema: Schema, options?: Options): JSONSchema;
  /** Converts a schema, and lists each rule that the result does not carry. */
  explainJSONSchema(schema: Schema, options?: Options): Explanation;
  /** Converts named schemas that may refer to each other, as for OpenAPI components. */
  toJSONSchemaDefs(schemas: Record<string, Schema>, options?: Options): Record<string, JSONSchema>;
  /** Names schemas for every later conversion. */
  addGlobalDefs(schemas: Record<string, Schema>): void;
  /** The schemas named with `addGlobalDefs`. */
  getGlobalDefs(): Record<string, Schema>;
  /** The dialect's result, tags and all, before core publishes it. */
  draft(schema: Schema, options?: Options): JSONSchema;
}
