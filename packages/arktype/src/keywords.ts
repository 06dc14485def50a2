import type { Check, JSONSchema, Step } from '@samewise/schema';
import { addLoss, constrain } from '@samewise/schema';
import {
  type Callback,
  type Intersection,
  isNodeStage,
  keyword,
  type Morph,
  type Node,
  type Predicate,
} from './internals.js';
import type { ArkKit } from './kit.js';

/** What a built-in function refuses. */
export interface Test {
  /** The keyword that holds the function. */
  name: string;
  check?: Check;
  /** How a document says it. Without this, a document loses the check. */
  documented?: JSONSchema;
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
const TO_NUMBER: Step = { name: 'toNumber' };
const TO_DATE: Step = { name: 'readIsoOrEngineDate' };
const JSON_TEXT = { contentMediaType: 'application/json' };

const numberWithin = (limit: number): Check => ({ name: 'numberTextWithin', limit });
const tidying = (step: Step): Rows<Change>[string] => ({ steps: [step], isTidying: true });

/** The keywords that hold a predicate. All others are patterns and bounds, which need no row. */
const PREDICATES: Rows<Test> = {
  'object.json': { check: { name: 'holdsNoFile' }, documented: {} },
  'string.creditCard': { check: { name: 'luhn' } },
  'string.date': DATE_TEXT,
  'string.date.epoch': { check: numberWithin(8.64e15) },
  'string.json': { check: { name: 'parsesAsJSON' }, documented: JSON_TEXT },
  'string.numeric.parse': { check: numberWithin(Number.MAX_VALUE), documented: {} },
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
const MORPHS: Rows<Change> = {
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

/** JavaScript's own conversions, as in `type('unknown').pipe(Number)`, by what they give. */
const COERCIONS: [Callback, string, Step][] = [
  [Number, 'number', TO_NUMBER],
  [String, 'string', { name: 'toText' }],
  [Boolean, 'boolean', { name: 'toBoolean' }],
];

// Rows are found by their function, since `describe` wipes a keyword's name from its metadata.
let tests: Map<Callback | undefined, Test> | undefined;
let changes: Map<Callback | undefined, Change> | undefined;

/** The row of a predicate, unless it is the user's. */
export function predicateRule(predicate: Callback): Test | undefined {
  tests ??= new Map(
    Object.entries(PREDICATES).map(([name, row]) => [predicateOf(keyword(name)), { name, ...row }]),
  );
  return tests.get(predicate);
}

/** The row of a morph, unless it is the user's. */
export function morphRule(morph: Callback): Change | undefined {
  changes ??= new Map<Callback | undefined, Change>([
    ...Object.entries(MORPHS).map(([name, row]): [Callback | undefined, Change] => {
      const node = keyword(name) as Morph;
      return [functionOf(node), { name, gives: node.declaredOut, ...row }];
    }),
    ...COERCIONS.map(([coerce, result, step]): [Callback, Change] => [
      coerce,
      { name: coerce.name, gives: keyword(result), steps: [step] },
    ]),
    [
      functionOf(keyword('Array.liftFrom<string>') as Morph),
      { name: 'Array.liftFrom', steps: [{ name: 'liftToList' }] },
    ],
  ]);
  return changes.get(morph);
}

/** Makes a schema refuse what a built-in function does. */
export function addTest(schema: JSONSchema, test: Test, kit: ArkKit): JSONSchema {
  const { name, check, documented } = test;
  if (!check) return schema;
  if (kit.purpose === 'validate') {
    const isRelaxed = check.name === 'parsesAsJSON' && kit.root.$.cfg.numberAllowsInfinity;
    return constrain(schema, kit.exactly(name, isRelaxed ? { name: check.name } : check));
  }
  if (documented) return Object.assign(schema, documented);
  return addLoss(schema, name, 'No keyword states this check.');
}

/** Whether a node is ArkType's recursive type of every JSON value. */
export function isJSONData(node: Node): boolean {
  return (
    node.kind === 'union' && node.id === (keyword('string.json.parse') as Morph).declaredOut?.id
  );
}

/** Whether a node is `object.json`, with no keys of its own. */
export function isAnyJSONObject({ structure }: Intersection): boolean {
  const [only, other] = structure?.index ?? [];
  const value = only?.value.kind === 'alias' ? only.value.resolution : only?.value;
  return !other && structure?.inOrder.length === 0 && value !== undefined && isJSONData(value);
}

/** Whether a rule is the pattern of `string.date.iso`. */
export function isBroadISO(rule: Intersection['refinements'][number]): boolean {
  const [broad] = (keyword('string.date.iso') as Intersection).refinements;
  const sourceOf = (each?: typeof rule): unknown =>
    each?.kind === 'pattern' && each.instance.source;
  return sourceOf(rule) === sourceOf(broad);
}

function predicateOf(node: Node): Callback | undefined {
  const { refinements } = (node.kind === 'morph' ? node.morphs[0] : node) as Intersection;
  return refinements.find((rule): rule is Predicate => rule.kind === 'predicate')?.predicate;
}

function functionOf({ morphs }: Morph): Callback | undefined {
  return morphs.find((stage): stage is Callback => !isNodeStage(stage));
}
