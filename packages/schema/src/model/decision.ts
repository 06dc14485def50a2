/**
 * How a library finds the place of a union's failure from the value. A number is the index of the
 * option inside which it reports. A list stands for any of its members, so each is named.
 */
export type Decision = number | Report | Choice | Closest | Decision[];

/** One issue that stands for the whole union. */
type Report = {
  /** Its path from the union. */
  issuePath: string[];
  /** The author's constant message for it. */
  message?: string;
  /** Its message, if it has no other, where every option refuses the value itself and not a member. */
  valueMessage?: string;
  /** Options that were all tried. If each fails with the same custom message, the issue has that. */
  tried?: number[];
  /** Whether that holds only for messages about the value itself, and not about a member. */
  isShallow?: boolean;
  /** The options that may take the value and refuse it once it is changed. */
  late?: number[];
};

/** Goes on by what the value holds at a path. */
type Choice = {
  /** A number is the index of a list. */
  path: (string | number)[];
  /** A `type` is JavaScript's, or `null`. A string that can be revived is first tried as `date` and `bigint`. */
  by: 'type' | 'value';
  cases: [key: unknown, decision: Decision][];
  otherwise: Decision;
  /** Where no case holds, and the path does not lead through objects and lists. */
  unreachable?: Decision;
};

/** Goes on by the option that an object is read as, which decides whose dates and bigints are revived. */
type Closest = {
  /** Each option that is an object, with the keys that it declares. */
  closest: { option: number; keys: string[]; decision: Decision }[];
};
