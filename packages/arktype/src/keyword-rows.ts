import type { Check, JSONSchema, Step } from '@samewise/schema';
import type { Callback, Node } from './nodes.js';

/** What a built-in function refuses. */
export interface Test {
  /** The keyword that holds the function. */
  name: string;
  check?: Check;
  /** What a document says in place of the check, which it lists as a loss. */
  documented?: JSONSchema;
  /** It refuses some values, and no check says which. */
  isLost?: boolean;
}

/** What a built-in function makes of a value. */
export interface Change extends Test {
  /** None where the result is no JSON value. */
  steps?: Step[];
  /** A caller may as well send the result. */
  isTidying?: boolean;
  /** The type of the result. */
  gives?: Node;
}

type Rows<Row> = Record<string, Omit<Row, 'name'>>;

const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'];
const URL_TEXT: Omit<Test, 'name'> = { check: { name: 'url' }, documented: { format: 'uri' } };
const DATE_TEXT: Omit<Test, 'name'> = { check: { name: 'isoOrEngineDate' } };
export const TO_NUMBER: Step = { name: 'toNumber' };
export const TO_ANY_NUMBER: Step = { name: 'toBoundedNumber' };
const TO_DATE: Step = { name: 'readIsoOrEngineDate' };
const JSON_TEXT = { contentMediaType: 'application/json' };

const numberWithin = (limit: number): Check => ({ name: 'numberTextWithin', limit });
const tidying = (step: Step): Rows<Change>[string] => ({ steps: [step], isTidying: true });

/** The keywords that hold a predicate. All others are patterns and bounds, which need no row. */
export const PREDICATES: Rows<Test> = {
  'object.json': { check: { name: 'holdsNoFile' } },
  'string.creditCard': { check: { name: 'luhn' } },
  'string.date': DATE_TEXT,
  'string.date.epoch': { check: numberWithin(8.64e15) },
  'string.json': { check: { name: 'parsesAsJSON' }, documented: JSON_TEXT },
  'string.numeric.parse': { check: numberWithin(Number.MAX_VALUE) },
  'string.regex': { check: { name: 'parsesAsRegex' }, documented: { format: 'regex' } },
  'string.url': URL_TEXT,
  ...Object.fromEntries(
    FORMS.map((form): [string, Omit<Test, 'name'>] => [
      `string.normalize.${form}.preformatted`,
      { check: { name: 'inNormalForm', form } },
    ]),
  ),
};

/** The keywords that change a value. */
export const MORPHS: Rows<Change> = {
  'FormData.parse': {},
  'object.json.stringify': { steps: [{ name: 'toJSONText' }] },
  'string.boolean.parse': { steps: [{ name: 'equalsTrueText' }] },
  'string.capitalize': tidying({ name: 'upperFirstUnit' }),
  'string.date.parse': { ...DATE_TEXT, steps: [TO_DATE] },
  'string.date.iso.parse': { steps: [TO_DATE] },
  'string.date.epoch.parse': { steps: [TO_NUMBER, { name: 'toDate' }] },
  'string.integer.parse': { check: numberWithin(Number.MAX_SAFE_INTEGER), steps: [TO_NUMBER] },
  'string.json.parse': {
    check: { name: 'parsesAsJSON', isFinite: true },
    documented: JSON_TEXT,
    steps: [{ name: 'parseJSON' }],
  },
  'string.lower': tidying({ name: 'toLowerCase' }),
  'string.numeric.parse': { steps: [TO_NUMBER] },
  'string.trim': tidying({ name: 'trim' }),
  'string.upper': tidying({ name: 'toUpperCase' }),
  'string.url.parse': URL_TEXT,
  ...Object.fromEntries(
    FORMS.map((form) => [`string.normalize.${form}`, tidying({ name: 'normalize', form })]),
  ),
};

/** ArkType 2 leaves every date to the JavaScript engine, and its numbers may be infinite. */
export const OLDER_PREDICATES: Rows<Test> = { 'string.date': { isLost: true } };
export const OLDER_MORPHS: Rows<Change> = {
  'string.date.parse': { isLost: true },
  'string.date.iso.parse': {},
  'string.date.epoch.parse': {},
  'string.numeric.parse': { steps: [TO_ANY_NUMBER] },
};

/** JavaScript's own conversions, as in `type('unknown').pipe(Number)`, by what they give. */
export const COERCIONS: [Callback, string, Step][] = [
  [Number, 'number', TO_NUMBER],
  [String, 'string', { name: 'toText' }],
  [Boolean, 'boolean', { name: 'toBoolean' }],
];
