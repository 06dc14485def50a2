// Each step is an export of its own, so that a client package bundles only those that it runs.
// `Step` says what each means.
import { revivers } from '@samewise/core/internal';
import type { Step } from '@samewise/schema';
import { readDate } from './iso-date.js';
import type { PartialTable, RunStep, StepOf, StepRow } from './table.js';
import { requireUrlParser } from './url.js';

/** A capital starts a word after a character that is none, and as the last of a run before a small letter. */
const WORD_BREAK = /[\t-\r _-]+|(?<=\P{CWL})(?=\p{CWL})|(?<=\p{CWL})(?=\p{CWL}(?!\p{CWL})\p{CWU})/u;
/** The same, where a letter past U+FFFF has no case. */
const WORD_BREAK_BY_UNIT =
  /[\t-\r _-]+|(?<=[\P{CWL}\u{10000}-\u{10ffff}])(?=[\0-\uffff])(?=\p{CWL})|(?<=\p{CWL})(?=[\0-\uffff]{2})(?=\p{CWL}(?!\p{CWL})\p{CWU})/u;

const CASTS = { string: String, number: Number, boolean: Boolean, date: castToDate };

export const trim: StepRow<'trim'> = () => stringStep((text) => text.trim());

export const trimStart: StepRow<'trimStart'> = () => stringStep((text) => text.trimStart());

export const trimEnd: StepRow<'trimEnd'> = () => stringStep((text) => text.trimEnd());

export const toLowerCase: StepRow<'toLowerCase'> = () => stringStep((text) => text.toLowerCase());

export const toUpperCase: StepRow<'toUpperCase'> = () => stringStep((text) => text.toUpperCase());

export const upperFirstUnit: StepRow<'upperFirstUnit'> = () =>
  stringStep((text) => text.replace(/^./s, (unit) => unit.toUpperCase()));

export const normalize: StepRow<'normalize'> = ({ form }) =>
  stringStep((text) => text.normalize(form));

export const changeCase: StepRow<'changeCase'> = (step) => caseStep(step, WORD_BREAK);

export const changeCaseByUnit: StepRow<'changeCaseByUnit'> = (step) =>
  caseStep(step, WORD_BREAK_BY_UNIT);

export const slugify: StepRow<'slugify'> = () =>
  stringStep((text) => {
    const plain = text.toLowerCase().replace(/[^\w\s-]/g, '');
    return plain.match(/[a-z\d]+/g)?.join('-') ?? '';
  });

export const removeSeparators: StepRow<'removeSeparators'> = () =>
  stringStep((text) => text.replace(/[- ]/g, ''));

export const removeUrlSpace: StepRow<'removeUrlSpace'> = () =>
  stringStep((text) => text.trim().replace(/[\t\n\r]/g, ''));

export const replaceMatches: StepRow<'replaceMatches'> = ({ source, by }) => {
  const regex = new RegExp(source, 'gi');
  return stringStep((text) => text.replace(regex, by));
};

export const href: StepRow<'href'> = () => {
  requireUrlParser();
  return stringStep((text) => new URL(text.trim()).href);
};

export const parseJSON: StepRow<'parseJSON'> = () => stringStep(JSON.parse);

export const readIsoOrEngineDate: StepRow<'readIsoOrEngineDate'> = () =>
  stringStep((text) => readDate(text).toISOString());

export const toNumber: StepRow<'toNumber'> = () => Number;

export const toBoundedNumber: StepRow<'toBoundedNumber'> = () => castToBoundedNumber;

export const toText: StepRow<'toText'> = () => String;

export const toBoolean: StepRow<'toBoolean'> = () => Boolean;

export const toBigInt: StepRow<'toBigInt'> = () => (value) => String(BigInt(value as string));

export const toDate: StepRow<'toDate'> = () => castToDate;

export const toFlag: StepRow<'toFlag'> = ({ truthy, falsy, ignoreCase }) => {
  return (value) => {
    const word = ignoreCase && typeof value === 'string' ? value.toLowerCase() : value;
    if (truthy.some((each) => each === word)) return true;
    if (falsy.some((each) => each === word)) return false;
    throw new RangeError();
  };
};

export const equalsTrueText: StepRow<'equalsTrueText'> = () => (value) => value === 'true';

export const stringifyJSON: StepRow<'stringifyJSON'> = (row) => (value) =>
  JSON.stringify(value, null, row.space);

export const toJSONText: StepRow<'toJSONText'> = () => (value) => JSON.stringify(value);

export const clamp: StepRow<'clamp'> = ({ min, max, native }) => {
  const revive = native && revivers[native];
  const rank = (value: unknown): number => (revive ? revive(String(value)) : value) as number;
  return (value) => {
    if (min !== undefined && rank(value) < rank(min)) return min;
    return max !== undefined && rank(value) > rank(max) ? max : value;
  };
};

export const castItems: StepRow<'castItems'> = (row) => (value) => castEach(value, row);

export const mapMembers: StepRow<'mapMembers'> = ({ members, others }, table) => {
  const byKey = new Map(members.map(([key, steps]) => [key, chain(steps, table)]));
  const changeOther = others && chain(others, table);
  return (value) => {
    if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
    const entries = Object.entries(value).flatMap(([key, member]) => {
      const change = byKey.get(key) ?? changeOther;
      return change ? [[key, change(member)] as const] : [];
    });
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  };
};

export const listToObject: StepRow<'listToObject'> = () => (value) =>
  Array.isArray(value) ? { ...value } : value;

export const liftToList: StepRow<'liftToList'> = () => (value) =>
  Array.isArray(value) ? value : [value];

export const itemsByIndex: StepRow<'itemsByIndex'> = ({ start, end }) => {
  return (value) => {
    const items: Record<number, unknown> = {};
    if (!Array.isArray(value)) return items;
    const first = start < 0 ? Math.max(value.length + start, 0) : start;
    value.slice(start, end).forEach((item, offset) => {
      items[first + offset] = item;
    });
    return items;
  };
};

export const fileFacts: StepRow<'fileFacts'> = () => (value) => {
  if (!(value instanceof Blob)) return null;
  return { name: (value as File).name ?? 'blob', size: value.size, type: value.type };
};

function stringStep(change: (text: string) => unknown): RunStep {
  return (value) => (typeof value === 'string' ? change(value) : value);
}

function caseStep(
  { separator, capitalsFrom = Infinity }: Omit<StepOf<'changeCase'>, 'name'>,
  wordBreak: RegExp,
): RunStep {
  return stringStep((text) =>
    text
      .split(wordBreak)
      .filter(Boolean)
      .map((word) => word.toLowerCase())
      .map((word, at) => (at < capitalsFrom ? word : capitalize(word)))
      .join(separator),
  );
}

/** It throws at a step that it does not know. */
function chain(steps: Step[], table: PartialTable<RunStep>): RunStep {
  const runs = steps.map((step) => (table[step.name] as StepRow<Step['name']>)(step, table));
  return (value) => runs.reduce((current, run) => run(current), value);
}

function capitalize(word: string): string {
  return word.replace(/^./su, (first) => first.toUpperCase());
}

/** Ajv applies no rule to an infinity. */
function castToBoundedNumber(value: unknown): number {
  return Math.min(Math.max(Number(value), -Number.MAX_VALUE), Number.MAX_VALUE);
}

function castToDate(value: unknown): string {
  const revived = typeof value === 'string' ? revivers.date(value) : undefined;
  return (revived ?? new Date(value as string)).toISOString();
}

function castEach(value: unknown, row: StepOf<'castItems'>): unknown {
  if (Array.isArray(value)) return value.map((item) => castEach(item, row));
  if (value === null || value instanceof Blob) return value;
  try {
    const result = CASTS[row.to](value);
    return row.clamp ? castToBoundedNumber(result) : result;
  } catch {
    // The schema decides whether an invalid date, or a value that has no cast, may stand.
    return row.to === 'date' ? 'Invalid Date' : value;
  }
}
