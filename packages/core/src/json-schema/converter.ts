import { describeValue } from '../errors/describe.js';
import type { Converter, Dialect } from './dialect.js';
import { reportLosses } from './losses.js';
import type { JSONSchema } from './model.js';
import { type ConversionOptions, type Explanation, resolveMode } from './options.js';
import { type PublishOptions, publish, publishAll } from './publish.js';
import { LOSS_TAG, lossesOf, NAME_TAG, setName } from './tags.js';
import { omit } from './walk.js';

/** Builds an adapter's conversion functions around its dialect. */
export function createConverter<Schema, Options extends ConversionOptions<Schema>>(
  dialect: Dialect<Schema, Options>,
): Converter<Schema, Options> {
  function getGlobalDefs(): Record<string, Schema> {
    return Object.fromEntries(globalStore<Schema>(dialect.name));
  }

  function addGlobalDefs(schemas: Record<string, Schema>): void {
    const entries = Object.entries(schemas);
    for (const [name, schema] of entries) expectSchema(schema, `The definition "${name}"`);
    for (const [name, schema] of entries) globalStore(dialect.name).set(name, schema);
  }

  function expectSchema(value: unknown, subject: string): void {
    if (dialect.owns(value)) return;
    throw new TypeError(
      `${subject} is ${describeValue(value)}, which is no schema that ${dialect.name} converts.`,
    );
  }

  function draft(root: Schema, options = {} as Options): JSONSchema {
    expectSchema(root, 'The value');
    const mode = resolveMode(options);
    const definitions = { ...getGlobalDefs(), ...options.definitions };
    const names = new Map(Object.entries(definitions).map(([name, schema]) => [schema, name]));
    return dialect.convert(root, {
      typeMode: mode.typeMode,
      purpose: mode.purpose,
      options,
      definitions,
      finish(schema, converted) {
        const override = options.overrideSchema?.({
          ...mode,
          schema,
          jsonSchema: omit(converted, [LOSS_TAG]),
          losses: lossesOf(converted),
        });
        const node = override ? { ...override } : converted;
        const name = names.get(schema);
        if (name === undefined) return node;
        // A node that has another name keeps it, and this one refers to it.
        return setName((node[NAME_TAG] ?? name) === name ? { ...node } : { allOf: [node] }, name);
      },
    });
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
