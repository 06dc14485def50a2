import type { StandardSchemaV1 } from '@standard-schema/spec';

export type Awaitable<Value> = Value | Promise<Value>;

type Class<Instance> = abstract new (...args: never) => Instance;

/** What a schema takes. A class takes the data of its instances, and `[Class]` a list of that. */
export type SchemaInput<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferInput<Schema>
  : Data<SchemaOutput<Schema>>;

/** What a schema gives. */
export type SchemaOutput<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Schema>
  : Schema extends Class<infer Instance>
    ? Instance
    : Schema extends readonly Class<infer Instance>[]
      ? Instance[]
      : undefined;

/** An instance without its methods. */
export type Data<Value> = Value extends Date | Blob
  ? Value
  : Value extends readonly (infer Item)[]
    ? Data<Item>[]
    : Value extends object
      ? {
          [Key in keyof Value as Value[Key] extends (...args: never) => unknown
            ? never
            : Key]: Data<Value[Key]>;
        }
      : Value;
