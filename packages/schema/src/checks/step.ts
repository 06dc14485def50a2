/**
 * A row of `x-after.steps`: a change that a client can repeat. A step that fails, fails the value.
 * Stored manifests hold these rows, so a released one keeps its name, its arguments and its
 * meaning. Each has test vectors in `vectors/steps`.
 */
export type Step = TextStep | ReadingStep | ValueStep;

type Scalar = string | number | boolean | null;

/** These change a string, and leave any other value as it is. */
type TextStep =
  /** Removes JavaScript's white space from both ends. */
  | { name: 'trim' }
  /** Removes JavaScript's white space from the start. */
  | { name: 'trimStart' }
  /** Removes JavaScript's white space from the end. */
  | { name: 'trimEnd' }
  /** Applies Unicode's default mapping to lower case. */
  | { name: 'toLowerCase' }
  /** Applies Unicode's default mapping to upper case. */
  | { name: 'toUpperCase' }
  /** Puts the first UTF-16 code unit in upper case, so an astral letter stays. */
  | { name: 'upperFirstUnit' }
  /** Normalizes to a Unicode form, `NFC` by default. */
  | { name: 'normalize'; form?: string }
  /** Joins the words in lower case. Those from the position `capitalsFrom` on get a capital. */
  | { name: 'changeCase'; separator: string; capitalsFrom?: number }
  /** As `changeCase`, but in finding the words, a letter past U+FFFF has no case. */
  | { name: 'changeCaseByUnit'; separator: string; capitalsFrom?: number }
  /** In lower case, drops all but ASCII letters, digits, `_`, `-` and white space, and joins the runs of letters and digits by `-`. */
  | { name: 'slugify' }
  /** Removes hyphens and spaces. */
  | { name: 'removeSeparators' }
  /** Trims, and removes tabs, line feeds and carriage returns anywhere. */
  | { name: 'removeUrlSpace' }
  /** Replaces every match of a JavaScript regular expression, in any case. In `by`, `$1` is a group. */
  | { name: 'replaceMatches'; source: string; by: string };

/** These read a string or fail, and leave any other value as it is. */
type ReadingStep =
  /** Trims, and gives the URL as the WHATWG parser writes it. */
  | { name: 'href' }
  /** Gives the value of a JSON text. */
  | { name: 'parseJSON' }
  /** Reads a date as the `isoOrEngineDate` check does, and gives it as it travels. */
  | { name: 'readIsoOrEngineDate' };

/** These take a value of any type. */
type ValueStep =
  /** JavaScript's `Number`, which may give `NaN` or an infinity. */
  | { name: 'toNumber' }
  /** As `toNumber`, with the largest doubles for the infinities. */
  | { name: 'toBoundedNumber' }
  /** JavaScript's `String`. */
  | { name: 'toText' }
  /** JavaScript's `Boolean`: all is `true` but `false`, `null`, zero, `NaN` and the empty string. */
  | { name: 'toBoolean' }
  /** JavaScript's `BigInt`. It gives the bigint as it travels, or fails. */
  | { name: 'toBigInt' }
  /** Reads a date as it travels, or else as JavaScript's `Date` does. It gives the date as it travels, or fails. */
  | { name: 'toDate' }
  /** Gives `true` for one of `truthy` and `false` for one of `falsy`, or fails. `ignoreCase` first puts a string in lower case. */
  | { name: 'toFlag'; truthy: Scalar[]; falsy: Scalar[]; ignoreCase?: boolean }
  /** Gives whether the value is the string `true`. */
  | { name: 'equalsTrueText' }
  /** JavaScript's `JSON.stringify`, with `space` for each level of indentation. */
  | { name: 'stringifyJSON'; space?: string | number }
  /** The same as `stringifyJSON` with no `space`. */
  | { name: 'toJSONText' }
  /** Gives the bound that the value is past, or else the value. With `native`, all three are read as they travel. */
  | { name: 'clamp'; min?: Scalar; max?: Scalar; native?: 'date' | 'bigint' }
  /**
   * Applies `toText`, `toNumber`, `toBoolean` or `toDate` to a value, or to the items of lists at
   * any depth, but not to `null` or a file. Where that fails, a date is the string `Invalid Date`
   * and any other value stays. With `clamp`, the largest doubles stand for the infinities.
   */
  | { name: 'castItems'; to: 'string' | 'number' | 'boolean' | 'date'; clamp?: boolean }
  /**
   * Runs steps on each member of an object or a list that is there: those under its key in
   * `members`, or else `others`. With no `others` it is dropped. Any other value stays.
   */
  | { name: 'mapMembers'; members: [key: string, steps: Step[]][]; others?: Step[] }
  /** Wraps any value but a list in a list. */
  | { name: 'liftToList' }
  /** Gives a list as an object keyed by index. Any other value stays. */
  | { name: 'listToObject' }
  /** Gives a slice of a list as an object keyed by index, and `{}` for any other value. A negative place counts from the end. */
  | { name: 'itemsByIndex'; start: number; end?: number }
  /** Gives the `name`, `size` and `type` of a file, and `null` for any other value. */
  | { name: 'fileFacts' };
