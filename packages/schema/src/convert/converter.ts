import type { JSONSchema } from '../model/json-schema.js';
import { type ConversionOptions, type Explanation, resolveMode } from '../model/options.js';
import { setName } from '../model/tags.js';
import { describeValue } from '../model/values.js';
import { reportLosses } from '../publish/losses.js';
import { type PublishOptions, publish, publishAll } from '../publish/publish.js';
import { convertSchema } from './driver.js';
import type { Library } from './library.js';

/** The five functions that every adapter exports, and the two that make it an `Adapter`. */
export interface Converter<Schema, Options = ConversionOptions<Schema>> {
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
  owns(value: unknown): value is Schema;
  /** Converts a schema for a handler. Losses and names are still tags on their nodes. */
  draft(schema: Schema, options?: Options): JSONSchema;
}

/**
 * Makes an adapter's conversion functions from a table of its library's nodes.
 *
 * @example
 * const converter = createConverter<Schema>({
 *   name: 'my-adapter',
 *   owns: (value) => value instanceof Schema,
 *   typeOf: (schema) => schema.type,
 *   nodes: {
 *     string: (kit) => kit.scalar('string'),
 *     list: (kit, schema) => kit.array(kit.convert(schema.item)),
 *   },
 * });
 */
export function createConverter<
  Schema,
  Options extends ConversionOptions<Schema> = ConversionOptions<Schema>,
  Node = Schema,
>(library: Library<Schema, Options, Node>): Converter<Schema, Options> {
  function getGlobalDefs(): Record<string, Schema> {
    return Object.fromEntries(globalStore<Schema>(library.name));
  }

  function addGlobalDefs(schemas: Record<string, Schema>): void {
    const entries = Object.entries(schemas);
    for (const [name, schema] of entries) expectSchema(schema, `The definition "${name}"`);
    for (const [name, schema] of entries) globalStore(library.name).set(name, schema);
  }

  function expectSchema(value: unknown, subject: string): void {
    if (library.owns(value)) return;
    throw new TypeError(
      `${subject} is ${describeValue(value)}, which is no schema that ${library.name} converts.`,
    );
  }

  function draft(root: Schema, options = {} as Options): JSONSchema {
    expectSchema(root, 'The value');
    const definitions = { ...getGlobalDefs(), ...options.definitions };
    return convertSchema(library, root as never, resolveMode(options), { ...options, definitions });
  }

  function publishOptions(options: Options): PublishOptions {
    const mode = resolveMode(options);
    const { overrideRef } = options;
    const listed = new Map(Object.entries({ ...getGlobalDefs(), ...options.definitions }));
    return {
      ...mode,
      isListed: (name) => listed.has(name),
      address:
        overrideRef &&
        (({ name, schema }) =>
          overrideRef({
            ...mode,
            referenceId: name,
            schema: listed.get(name),
            jsonSchema: schema,
          })),
    };
  }

  function explainJSONSchema(schema: Schema, options = {} as Options): Explanation {
    const explanation = publish(draft(schema, options), publishOptions(options));
    reportLosses(explanation.losses, options.errorMode);
    return explanation;
  }

  function toJSONSchemaDefs(
    schemas: Record<string, Schema>,
    given = {} as Options,
  ): Record<string, JSONSchema> {
    const options = { ...given, definitions: { ...given.definitions, ...schemas } };
    const named = Object.entries(schemas);
    const { definitions, losses } = publishAll(
      named.map(([name, schema]) => ({ schema: setName({ ...draft(schema, options) }, name) })),
      publishOptions(options),
    );
    const located = named.flatMap(([name], index) =>
      (losses[index] ?? []).map((loss) => ({ ...loss, path: [name, ...loss.path] })),
    );
    reportLosses(located, options.errorMode);
    return definitions;
  }

  return {
    toJSONSchema: (schema, options) => explainJSONSchema(schema, options).schema,
    explainJSONSchema,
    toJSONSchemaDefs,
    addGlobalDefs,
    getGlobalDefs,
    owns: library.owns,
    draft,
  };
}

/** Kept on `globalThis`, because a bundler can load two copies of an adapter. */
function globalStore<Schema>(name: string): Map<string, Schema> {
  const stores = globalThis as unknown as Record<symbol, Map<string, Schema> | undefined>;
  const key = Symbol.for(`samewise.definitions.${name}`);
  stores[key] ??= new Map();
  return stores[key];
}
