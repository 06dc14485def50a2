import type { Loss } from '@samewise/schema';

/** Every property of the suite, and what a fault of it means. */
export const PROPERTIES = {
  converts: 'cannot convert, compile or run',
  'no-refusal': 'refuses good input',
  'loss-listed': 'looser without a loss',
  'loss-needed': 'a loss where it is exact',
  revival: 'dates or bigints are not marked where the library wants them',
  'well-formed': 'ill-formed in some mode',
  targets: 'the targets disagree',
  output: 'a real output fails the output schema',
  document: 'the document misdescribes the structure',
  'document-loss-listed': 'the document is looser without a loss',
  handler: 'the handler and the library disagree',
  'issue-paths': 'the client and the server name different paths',
  messages: "the client and the server differ in an author's message",
  http: 'not the common HTTP answer',
  catalogue: 'a mistake in the subject itself',
} as const;

export type Property = keyof typeof PROPERTIES;

/** A property that does not hold, on the smallest schema and value that were found. */
export interface Fault {
  property: Property;
  /** The schema as code. */
  source: string;
  /** As it travels. The key is absent where the schema alone is at fault. */
  value?: unknown;
  message: string;
}

/** How the `validate` schema of a catalogue entry's input fared in draft 2020-12. */
export interface EntryResult {
  rule: string;
  source: string;
  hasUserCode: boolean;
  /** `looser` has its losses listed; the last three are faults. */
  outcome: 'exact' | 'looser' | 'silently-looser' | 'refuses' | 'fails';
  losses: Loss[];
}

/** What a run found. The subject conforms if `faults` is empty. */
export interface Report {
  name: string;
  seed: number;
  faults: Fault[];
  entries: EntryResult[];
  /** The rules that hold no user code, and how many of them are exact in every entry. */
  rules: { exact: number; total: number };
  /** How much was tried, not counting the shrinking of faults. */
  tried: {
    schemas: number;
    values: number;
    requests: number;
    /** Further values, which were left out because the library threw on them. */
    libraryThrows: number;
    /** Values on which the validator of `ajv-client` or of stock Ajv threw. */
    validatorThrows: number;
  };
}

/** The tally of a run that has not begun. */
export function nothingTried(): Report['tried'] {
  return { schemas: 0, values: 0, requests: 0, libraryThrows: 0, validatorThrows: 0 };
}

/** Counts the rules that hold no user code, and the exact ones among them. */
export function countRules(entries: EntryResult[]): Report['rules'] {
  const isExact = new Map<string, boolean>();
  for (const { rule, hasUserCode, outcome } of entries) {
    if (!hasUserCode) isExact.set(rule, (isExact.get(rule) ?? true) && outcome === 'exact');
  }
  return { exact: [...isExact.values()].filter(Boolean).length, total: isExact.size };
}
