import type { Fragment, Kit, Step } from 'samewise/schema';
import * as yup from 'yup';
import { asNode, isRef, type Node, type Test } from './internals.js';
import { messageOf, worded } from './messages.js';

/** The arguments of the built-in tests. */
export interface Params {
  min: number;
  max: number;
  length: number;
  more: number;
  less: number;
  regex: RegExp;
}

/** Gives the fragment of a rule, to follow that of the schema. */
type Row = (kit: Kit<Node>, params: Params, node: Node, test: Test) => Fragment;

const utf16Length: Row = (kit, { length, min = length, max = length }) =>
  kit.check(kit.utf16Length({ min, max }));

const matches: Row = (kit, { regex }, _, { name, test }) => {
  const takesEmpty = test('') && ''.search(regex) === -1;
  const whole = takesEmpty ? new RegExp(`^(?![\\s\\S])|${regex.source}`, regex.flags) : regex;
  const isFormat = kit.purpose === 'document' && (name === 'email' || name === 'uuid');
  return kit.check(isFormat ? { format: name } : kit.matching(whole));
};

/** A wrong type would hide the other rules, so a message needs another keyword. */
const integer: Row = (kit, _params, _node, test) => {
  const whole = { type: 'integer' } as const;
  const isWorded = kit.purpose === 'validate' && messageOf(test) !== undefined;
  return kit.check(isWorded ? { not: { type: 'number', not: whole } } : whole);
};

/** A cast tidies the value before its test runs, so only a strict schema can fail that. */
function tidy(regex: RegExp): Row {
  return (kit, _, { spec }) => kit.check(spec.strict ? kit.matching(regex) : {});
}

function dateBound(end: 'min' | 'max'): Row {
  return (kit, params) =>
    kit.check(kit.bound(end, end, yup.date().defined().cast(params[end]), true));
}

/** A container's own row sees to its keys and its size. */
const inOwnRow: Row = (kit) => kit.check({});

/** A schema that ends with a built-in test, and how that test converts. */
const TESTS: [yup.Schema, Row][] = [
  [yup.string().required(), (kit) => kit.check({ minLength: 1 })],
  [yup.string().min(0), utf16Length],
  [yup.string().max(0), utf16Length],
  [yup.string().length(0), utf16Length],
  [yup.string().matches(/./), matches],
  [yup.string().trim(), tidy(/^(?:\S(?:[\s\S]*\S)?)?$/u)],
  [yup.string().lowercase(), tidy(/^\P{Changes_When_Lowercased}*$/u)],
  [yup.number().integer(), integer],
  [yup.number().min(0), (kit, { min }) => kit.check(kit.bound('min', 'min', min, true))],
  [yup.number().max(0), (kit, { max }) => kit.check(kit.bound('max', 'max', max, true))],
  [yup.number().moreThan(0), (kit, { more }) => kit.check(kit.bound('min', 'min', more, false))],
  [yup.number().lessThan(0), (kit, { less }) => kit.check(kit.bound('max', 'max', less, false))],
  [yup.date().min(new Date(0)), dateBound('min')],
  [yup.date().max(new Date(0)), dateBound('max')],
  [yup.array().min(0), inOwnRow],
  [yup.array().max(0), inOwnRow],
  [yup.array().length(0), inOwnRow],
  [yup.object().noUnknown(), inOwnRow],
  [yup.object().exact(), inOwnRow],
];

/** A schema that ends with a built-in transform, and the step that repeats it. */
const TRANSFORMS: [yup.Schema, Step][] = [
  [yup.string().trim(), { name: 'trim' }],
  [yup.string().lowercase(), { name: 'toLowerCase' }],
];

// A user's test may have any name, and a transform has none, so both are known by their code.
const rows = new Map(
  TESTS.map(([sample, row]) => [sample.type + asNode(sample).tests.at(-1)?.OPTIONS.test, row]),
);
const steps = new Map(
  TRANSFORMS.map(([sample, step]) => [String(asNode(sample).transforms.at(-1)), step]),
);
const casts = new Set(
  [yup.string(), yup.number(), yup.boolean(), yup.date()].map((sample) =>
    String(asNode(sample).transforms[0]),
  ),
);

/** The row of a test, if it is built in and its arguments are constant. */
function rowOf(node: Node, { test, params = {} }: Test): Row | undefined {
  return Object.values(params).some(isRef) ? undefined : rows.get(node.type + test);
}

/** The built-in tests of a node. */
export function builtInTests(node: Node): Node['tests'] {
  return node.tests.filter(({ OPTIONS }) => rowOf(node, OPTIONS));
}

/** The steps of a node's transforms. None if a client cannot repeat one of them. */
export function stepsOf({ spec, transforms }: Node): Step[] | undefined {
  if (spec.strict) return [];
  const found = transforms
    .map(String)
    .filter((code) => !casts.has(code))
    .map((code) => steps.get(code));
  return found.every((step) => step !== undefined) ? found : undefined;
}

/** Adds a node's `oneOf`, its `notOneOf` and its tests. */
export function applyTests(kit: Kit<Node>, node: Node, base: Fragment): Fragment {
  const { whiteList, blacklist } = node.internalTests;
  let fragment = base;
  function add(test: Test, rule: Fragment): void {
    const schema = worded(kit, node, test, rule.schema);
    fragment = kit.pipe(fragment, { ...rule, schema }, test.name ?? 'test');
  }

  if (whiteList) add(whiteList.OPTIONS, listed(kit, 'oneOf', [...node._whitelist]));
  if (blacklist && node._blacklist.size > 0) {
    add(blacklist.OPTIONS, listed(kit, 'notOneOf', [...node._blacklist]));
  }
  for (const { OPTIONS: test } of node.tests) {
    const { name = 'test', params = {} } = test;
    const row = rowOf(node, test);
    add(test, row ? row(kit, params as never, node, test) : kit.lostCheck(name));
  }
  return fragment;
}

function listed(kit: Kit<Node>, rule: 'oneOf' | 'notOneOf', values: unknown[]): Fragment {
  if (values.some(isRef)) return kit.lostCheck(rule, 'It refers to another value.');
  const { schema } = kit.literals(values);
  return kit.check(rule === 'oneOf' ? schema : { not: schema });
}
