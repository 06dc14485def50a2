/** What a value is once it has been sent as JSON. One that is JSON already keeps its own type. */
export type JSONForm<Value> = Value extends Plain
  ? Value
  : Value extends bigint
    ? string
    : Value extends { toJSON(): infer Written }
      ? JSONForm<Written>
      : Value extends readonly unknown[]
        ? { [Index in keyof Value]: ItemForm<Value[Index]> }
        : Value extends object
          ? { [Key in keyof Value as DataKey<Key, Value[Key]>]: JSONForm<Value[Key]> }
          : Value;

type Plain = Item | undefined;

type Item = string | number | boolean | null | readonly Item[] | { [key: string]: Plain };

type ItemForm<Value> = Value extends undefined ? null : JSONForm<Value>;

/** The methods of an instance stay behind. */
type DataKey<Key, Value> = unknown extends Value
  ? Key
  : [Value] extends [(...args: never) => unknown]
    ? never
    : Key;
