/** The dotted paths into a type, such as `items.${number}.price`, of at most `Depth` keys. */
export type Paths<Value, Depth extends Less[number] | 10 = 6> = Depth extends 0
  ? never
  : unknown extends Value
    ? string
    : Value extends Leaf
      ? never
      : {
          [Key in KeyOf<Value>]:
            | `${Key}`
            | `${Key}.${Paths<Value[Key & keyof Value], Less[Depth]>}`;
        }[KeyOf<Value>];

/** The type at a dotted path. */
export type PathValue<Value, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? PathValue<Member<Value, Key>, Rest>
  : Member<Value, Path>;

/** An intersection as one object, which is how an editor then shows it. */
export type Prettify<Value> = { [Key in keyof Value]: Value[Key] } & {};

/** The members of two types. Where both have a key, the second decides. */
export type Combine<Base, Override> = Prettify<
  { [Key in keyof Base as Exclude<Key, keyof Override>]: Base[Key] } & Override
>;

type Less = [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | Blob
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | ((...args: never) => unknown);

type KeyOf<Value> = Value extends readonly unknown[]
  ? number extends Value['length']
    ? number
    : keyof Value & `${number}`
  : keyof Value & (string | number);

type Member<Value, Key extends string> = unknown extends Value
  ? Value
  : Value extends Leaf
    ? never
    : Key extends keyof Value
      ? Value[Key]
      : Key extends `${infer Index extends number}`
        ? Value[Index & keyof Value]
        : never;
