import { revivers } from '@samewise/core/internal';
import type { Step } from '@samewise/schema';
import { readDate } from './iso-date.js';
import type { RunStep, StepOf, Table } from './table.js';
import { requireUrlParser } from './url.js';

/** A capital starts a word after a character that is none, and as the last of a run before a small letter. */
const WORD_BREAK = /[\t-\r _-]+|(?<=\P{CWL})(?=\p{CWL})|(?<=\p{CWL})(?=\p{CWL}(?!\p{CWL})\p{CWU})/u;
/** The same, where a letter past U+FFFF has no case. */
const WORD_BREAK_BY_UNIT =
  /[\t-\r _-]+|(?<=[\P{CWL}\u{10000}-\u{10ffff}])(?=[\0-\uffff])(?=\p{CWL})|(?<=\p{CWL})(?=[\0-\uffff]{2})(?=\p{CWL}(?!\p{CWL})\p{CWU})/u;

const CASTS = { string: String, number: Number, boolean: Boolean, date: toDate };

/** How each step runs. `Step` says what it means. A row that throws leaves it to the server. */
export const STEPS: Table<Step, RunStep> = {
  trim: () => stringStep((text) => text.trim()),
  trimStart: () => stringStep((text) => text.trimStart()),
  trimEnd: () => stringStep((text) => text.trimEnd()),
  toLowerCase: () => stringStep((text) => text.toLowerCase()),
  toUpperCase: () => stringStep((text) => text.toUpperCase()),
  upperFirstUnit: () => stringStep((text) => text.replace(/^./s, (unit) => unit.toUpperCase())),
  normalize: ({ form }) => stringStep((text) => text.normalize(form)),
  changeCase: (step) => changeCase(step, WORD_BREAK),
  changeCaseByUnit: (step) => changeCase(step, WORD_BREAK_BY_UNIT),
  slugify: () =>
    stringStep((text) => {
      const plain = text.toLowerCase().replace(/[^\w\s-]/g, '');
      return plain.match(/[a-z\d]+/g)?.join('-') ?? '';
    }),
  removeSeparators: () => stringStep((text) => text.replace(/[- ]/g, '')),
  removeUrlSpace: () => stringStep((text) => text.trim().replace(/[\t\n\r]/g, '')),
  replaceMatches({ source, by }) {
    const regex = new RegExp(source, 'gi');
    return stringStep((text) => text.replace(regex, by));
  },

  href() {
    requireUrlParser();
    return stringStep((text) => new URL(text.trim()).href);
  },
  parseJSON: () => stringStep(JSON.parse),
  readIsoOrEngineDate: () => stringStep((text) => readDate(text).toISOString()),

  toNumber: () => Number,
  toBoundedNumber: () => toBoundedNumber,
  toText: () => String,
  toBoolean: () => Boolean,
  toBigInt: () => (value) => String(BigInt(value as string)),
  toDate: () => toDate,
  toFlag({ truthy, falsy, ignoreCase }) {
    return (value) => {
      const word = ignoreCase && typeof value === 'string' ? value.toLowerCase() : value;
      if (truthy.some((each) => each === word)) return true;
      if (falsy.some((each) => each === word)) return false;
      throw new RangeError();
    };
  },
  equalsTrueText: () => (value) => value === 'true',
  stringifyJSON: (row) => (value) => JSON.stringify(value, null, row.space),
  toJSONText: () => (value) => JSON.stringify(value),
  clamp({ min, max, native }) {
    const revive = native && revivers[native];
    const rank = (value: unknown): number => (revive ? revive(String(value)) : value) as number;
    return (value) => {
      if (min !== undefined && rank(value) < rank(min)) return min;
      return max !== undefined && rank(value) > rank(max) ? max : value;
    };
  },
  castItems: (row) => (value) => castItems(value, row),
  mapMembers,
  listToObject: () => (value) => (Array.isArray(value) ? { ...value } : value),
  liftToList: () => (value) => (Array.isArray(value) ? value : [value]),
  itemsByIndex({ start, end }) {
    return (value) => {
      const items: Record<number, unknown> = {};
      if (!Array.isArray(value)) return items;
      const first = start < 0 ? Math.max(value.length + start, 0) : start;
      value.slice(start, end).forEach((item, offset) => {
        items[first + offset] = item;
      });
      return items;
    };
  },
  fileFacts: () => (value) => {
    if (!(value instanceof Blob)) return null;
    return { name: (value as File).name ?? 'blob', size: value.size, type: value.type };
  },
};

function stringStep(change: (text: string) => unknown): RunStep {
  return (value) => (typeof value === 'string' ? change(value) : value);
}

function changeCase(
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

function mapMembers({ members, others }: StepOf<'mapMembers'>): RunStep {
  const byKey = new Map(members.map(([key, steps]) => [key, chain(steps)]));
  const changeOther = others && chain(others);
  return (value) => {
    if (typeof value !== 'object' || value === null || value instanceof Blob) return value;
    const entries = Object.entries(value).flatMap(([key, member]) => {
      const change = byKey.get(key) ?? changeOther;
      return change ? [[key, change(member)] as const] : [];
    });
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  };
}

/** It throws at a step that it does not know. */
function chain(steps: Step[]): RunStep {
  const runs = steps.map((step) => STEPS[step.name](step as never));
  return (value) => runs.reduce((current, run) => run(current), value);
}

function capitalize(word: string): string {
  return word.replace(/^./su, (first) => first.toUpperCase());
}

/** Ajv applies no rule to an infinity. */
function toBoundedNumber(value: unknown): number {
  return Math.min(Math.max(Number(value), -Number.MAX_VALUE), Number.MAX_VALUE);
}

function toDate(value: unknown): string {
  const revived = typeof value === 'string' ? revivers.date(value) : undefined;
  return (revived ?? new Date(value as string)).toISOString();
}

function castItems(value: unknown, row: StepOf<'castItems'>): unknown {
  if (Array.isArray(value)) return value.map((item) => castItems(item, row));
  if (value === null || value instanceof Blob) return value;
  try {
    const result = CASTS[row.to](value);
    return row.clamp ? toBoundedNumber(result) : result;
  } catch {
    // The schema decides whether an invalid date, or a value that has no cast, may stand.
    return row.to === 'date' ? 'Invalid Date' : value;
  }
}
