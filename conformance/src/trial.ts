import type { Explanation, JSONSchema, Mode } from '@samewise/schema';
import { type Form, normalize, upgrade } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { describeError } from './format.js';
import { createJudge, type Judge } from './judge.js';
import type { Reader } from './readers.js';
import { findRevivals, type Revival } from './revive.js';
import type { Subject } from './subject.js';
import type { Path } from './values/places.js';
import { replaceAt, travel } from './values/places.js';
import { show } from './values/show.js';

type Result = StandardSchemaV1.Result<unknown>;

/** The mode that the server and the client work from. */
export const MAIN: Mode = { typeMode: 'input', target: 'draft-2020-12', purpose: 'validate' };

/** One schema under test, with its library and its adapter bound to it. */
export interface Candidate {
  source: string;
  validate(value: unknown): Result | Promise<Result>;
  explain(mode: Mode): Explanation;
  reading?(): JSONSchema;
  isCustomMessage?(message: string): boolean;
  wrap?(options: object): (request: Request) => Promise<Response>;
}

/** One thing that is wrong with a value. */
export interface PathIssue {
  path: Path;
  message: string;
}

/** A value as it travels, and what the library made of it. */
export interface Case {
  value: unknown;
  /** The strings in it that the library got as dates and bigints. */
  revivals: Revival[];
  isAccepted: boolean;
  output: unknown;
  issues: PathIssue[];
}

/** A candidate, with each conversion and compilation done at most once. */
export interface Trial {
  candidate: Candidate;
  /** The schema by which values are revived and generated. */
  reading: JSONSchema;
  /** Its normal form. */
  form: Form;
  /** What text is read as, where that differs from what passes. */
  readingForm: Form;
  /** Asks the library, as the server would or with these revivals. None where the library throws. */
  ask(value: unknown, revivals?: Revival[]): Promise<Case | undefined>;
  /** Throws what the adapter throws. */
  explain(mode: Mode): Explanation;
  /**
   * None where conversion or compilation fails, which is another property's concern. A value on
   * which the validator throws is noted, and passes, as it does in the client.
   */
  judge(reader: Reader, mode: Mode): Judge | undefined;
  /** What a reader's validator throws on a value, if it throws. */
  findThrow(reader: Reader, mode: Mode, value: unknown): string | undefined;
  /** The values on which a validator has thrown, as text. */
  thrownOn: Set<string>;
}

/** Binds a subject to one of its schemas. */
export function candidateOf<Schema>(
  subject: Subject<Schema>,
  { source, schema }: { source: string; schema: Schema },
): Candidate {
  const { http, reading, isCustomMessage } = subject;
  return {
    source,
    validate: (value) => subject.validate(schema, value),
    explain: (mode) => subject.explain(schema, mode),
    reading: reading && (() => reading.call(subject, schema)),
    isCustomMessage: isCustomMessage?.bind(subject),
    wrap: http && ((options) => http.wrap({ ...options, body: schema } as never)),
  };
}

/** Prepares a candidate for the properties. */
export function createTrial(candidate: Candidate): Trial {
  const explanations: Record<string, Explanation> = {};
  const judges = new Map<string, Judge | undefined>();
  const thrownOn = new Set<string>();

  function explain(mode: Mode): Explanation {
    const key = nameOf(mode);
    explanations[key] ??= candidate.explain({ ...mode });
    return explanations[key];
  }

  function compile(reader: Reader, mode: Mode): Judge | undefined {
    const key = reader + nameOf(mode);
    if (!judges.has(key)) {
      judges.set(
        key,
        attempt(() => createJudge(reader, mode.target, explain(mode))),
      );
    }
    return judges.get(key);
  }

  function judge(reader: Reader, mode: Mode): Judge | undefined {
    const compiled = compile(reader, mode);
    if (!compiled) return undefined;
    return (value) => {
      const errors = attempt(() => compiled(value));
      if (!errors) thrownOn.add(show(value));
      return errors ?? [];
    };
  }

  function findThrow(reader: Reader, mode: Mode, value: unknown): string | undefined {
    try {
      compile(reader, mode)?.(value);
      return undefined;
    } catch (error) {
      thrownOn.add(show(value));
      return describeError(error);
    }
  }

  const reading = attempt(() => upgrade(candidate.reading?.() ?? explain(MAIN).schema)) ?? {};
  const form = normalize(reading);
  const readingForm = normalize(reading, { isReading: true });

  async function ask(given: unknown, chosen?: Revival[]): Promise<Case | undefined> {
    try {
      const value = travel(given);
      const revivals = chosen ?? findRevivals(value, readingForm.alternatives);
      // The library gets a copy of its own, which it may change.
      let revived = travel(value);
      for (const { path, native } of revivals) revived = replaceAt(revived, path, native);
      const result = await candidate.validate(revived);
      if (!result.issues) {
        return { value, revivals, isAccepted: true, output: result.value, issues: [] };
      }
      const issues = Array.from(result.issues, toPathIssue);
      return { value, revivals, isAccepted: false, output: undefined, issues };
    } catch {
      return undefined;
    }
  }

  return { candidate, reading, form, readingForm, ask, explain, judge, findThrow, thrownOn };
}

/** A mode in words, for a report. */
export function nameOf({ typeMode, purpose, target }: Mode): string {
  return `${purpose} ${typeMode} schema in ${target}`;
}

function toPathIssue({ path = [], message }: StandardSchemaV1.Issue): PathIssue {
  const keys = Array.from(path, (step) => (typeof step === 'object' && step ? step.key : step));
  return { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), message };
}

function attempt<Value>(make: () => Value): Value | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
