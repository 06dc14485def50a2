import type { Bounds, Check } from '../checks/check.js';
import type { Step } from '../checks/step.js';
import type { JSONSchema, Kind } from '../model/json-schema.js';
import type { Mode } from '../model/options.js';
import { annotate } from './annotate.js';
import { coerce } from './coerce.js';
import { array, object, type Rest, tuple } from './containers.js';
import { withDefault, withFallback } from './defaults.js';
import {
  check,
  type Fragment,
  isUnchanged,
  lostCheck,
  opaqueStep,
  step,
  unknown,
} from './fragment.js';
import { instance, leaf, literals, scalar } from './leaves.js';
import { intersection, mergeObjects } from './merge.js';
import { type MessageScope, withMessage } from './messages.js';
import { pipe } from './pipe.js';
import { dateAsObject } from './revival.js';
import {
  bound,
  counted,
  exactly,
  matching,
  multipleOf,
  roughly,
  sized,
  utf16Length,
} from './rules.js';
import { nullable, union } from './union.js';

/** How a row reaches other nodes. */
export interface Children<Node, Options> {
  /** The caller's options. Its `definitions` hold the global ones too. */
  options: Options;
  /** The node that the conversion began with. */
  root: Node;
  /** Converts a child. Each is converted once, so the result must not be changed. */
  convert(node: Node): Fragment;
  /** As `convert`, for a row that must see inside the child: a reference only if it holds itself. */
  convertInPlace(node: Node): Fragment;
  /** Converts what a getter gives. `resolve` may read it from the library's cache. */
  convertLazy(getter: () => unknown, resolve?: () => Node): Fragment;
  /** Refers to a node as a definition, which takes `name` unless it has one. */
  refer(node: Node, name?: string): JSONSchema;
}

/** What a row of an adapter's table is given. Each builder suits the mode of the conversion. */
export interface Kit<Node, Options = unknown>
  extends Pick<Mode, 'typeMode' | 'purpose'>,
    Children<Node, Options> {
  /** Any value of a kind. A date, a bigint and a file are described as they travel. */
  scalar(kind: Exclude<Kind, 'array' | 'object'>): Fragment;
  /** One of some exact values. */
  literals(values: readonly unknown[]): Fragment;
  /** An instance of a class, if it is one that a request can hold. */
  instance(type: unknown): Fragment | undefined;
  /** A value that must be there, and passes as it is. */
  leaf(schema: JSONSchema, kind?: Kind): Fragment;
  /** A value that cannot be described. It is a loss, and anything passes. */
  unknown(rule: string, message: string): Fragment;

  /** An object. A member whose fragment is optional may be absent. */
  object(members: [key: string, fragment: Fragment][], rest: Rest): Fragment;
  array(item: Fragment): Fragment;
  /** With `blamesItems`, the library reports a missing or an extra item at its own index. */
  tuple(items: Fragment[], rest: Rest, blamesItems?: boolean): Fragment;
  /** `blame` says where the library reports a failure. */
  union(options: Fragment[], blame?: JSONSchema['x-blame']): Fragment;
  nullable(fragment: Fragment): Fragment;
  /** Every side judges the input, and their results are merged. */
  intersection(sides: Fragment[]): Fragment;
  /** One object with the properties of two, if both are plain. It is closed if both are. */
  mergeObjects(left: JSONSchema, right: JSONSchema): JSONSchema | undefined;

  /** Feeds one fragment's result to the next. `rule` names the next, should it be lost. */
  pipe(first: Fragment, next: Fragment, rule: string): Fragment;
  /** Whether a fragment gives back just what it was given. */
  isUnchanged(fragment: Fragment): boolean;
  /** A rule that leaves the value alone, and lets an absent one pass. */
  check(schema: JSONSchema): Fragment;
  /** A rule that JSON Schema cannot carry. */
  lostCheck(rule: string, message?: string): Fragment;
  /** A change that a client can repeat, and the kind and the schema of what it gives. */
  step(step: Step, kind: Kind | undefined, result: JSONSchema): Fragment;
  /** A change by a function of the user's. `mayRefuse` says whether it can report an issue. */
  opaqueStep(rule: string, mayRefuse: boolean): Fragment;
  /**
   * A value that the library converts from other types. Each conversion takes some of those, and
   * leads to `target`. Where one has no steps, the rules of `target` are a loss for what it takes.
   */
  coerce(target: Fragment, conversions: Fragment[]): Fragment;
  /**
   * Bounds the size of a list or an object, whose members may have been changed. `word` gets the
   * rule before it is added, to give it a message.
   */
  sized(
    fragment: Fragment,
    rule: string,
    noun: 'Items' | 'Properties',
    bounds: Bounds,
    word?: (rule: JSONSchema) => JSONSchema,
  ): Fragment;
  /** `read` gives what stands in for no value. `fits` says whether the fragment could give that. */
  withDefault(
    fragment: Fragment,
    read: () => unknown,
    fits?: (value: unknown) => boolean,
  ): Fragment;
  /** As `withDefault`, but the value stands in for a bad one too. */
  withFallback(
    fragment: Fragment,
    read: () => unknown,
    fits?: (value: unknown) => boolean,
  ): Fragment;
  /**
   * Adds a user's metadata. Keywords in it that could refuse a value are for documents alone.
   * With a `name`, the result is emitted as a definition.
   */
  annotate(fragment: Fragment, metadata: object, name?: string): Fragment;

  /** A match of a JavaScript regular expression, whatever its flags. */
  matching(regex: RegExp): JSONSchema;
  /** A bound on a number, a date or a bigint, as the kind of `limit` says. */
  bound(
    rule: string,
    end: 'min' | 'max',
    limit: number | bigint | Date,
    isInclusive: boolean,
  ): JSONSchema;
  /** Bounds on a count of code points, items or keys. */
  counted(noun: 'Length' | 'Items' | 'Properties', bounds: Bounds): JSONSchema;
  /** Bounds on `String.length`, which counts an emoji twice where JSON Schema counts it once. */
  utf16Length(bounds: Bounds): JSONSchema;
  /** Ajv divides, and so refuses 19.99 as a multiple of 0.01. `name` is the library's own test. */
  multipleOf(divisor: number, name: 'exactMultipleOf' | 'nearMultipleOf'): JSONSchema;
  /** A rule that only a Samewise client can check. A document lists it as a loss. */
  exactly(rule: string, check: Check): JSONSchema;
  /** A rule as a document usually says it, which takes a little more. It lists an `approximate` loss. */
  roughly(rule: string, schema: JSONSchema, message: string): JSONSchema;
  /** Gives a rule the constant message of its author, if there is one, for the client to show. */
  withMessage(rule: JSONSchema, message: string | undefined, scope?: MessageScope): JSONSchema;
}

export function createKit<Node, Options>(
  mode: Mode,
  children: Children<Node, Options>,
): Kit<Node, Options> {
  return {
    typeMode: mode.typeMode,
    purpose: mode.purpose,
    ...children,
    ...{ leaf, unknown, nullable, check, lostCheck, counted, mergeObjects, isUnchanged },
    scalar: scalar.bind(null, mode),
    literals: literals.bind(null, mode),
    instance: instance.bind(null, mode),
    object: object.bind(null, mode),
    array: array.bind(null, mode),
    tuple: tuple.bind(null, mode),
    union: (options, blame) => union([...options, ...dateAsObject(mode, options)], blame),
    intersection: intersection.bind(null, mode),
    pipe: pipe.bind(null, mode),
    step: step.bind(null, mode),
    opaqueStep: opaqueStep.bind(null, mode),
    coerce: coerce.bind(null, mode),
    sized: sized.bind(null, mode),
    withDefault: withDefault.bind(null, mode),
    withFallback: withFallback.bind(null, mode),
    annotate: annotate.bind(null, mode),
    matching: matching.bind(null, mode),
    bound: bound.bind(null, mode),
    utf16Length: utf16Length.bind(null, mode),
    multipleOf: multipleOf.bind(null, mode),
    exactly: exactly.bind(null, mode),
    roughly: roughly.bind(null, mode),
    withMessage: withMessage.bind(null, mode),
  };
}
