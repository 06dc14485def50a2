import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { toContract } from '@samewise/contract';
import { createApi } from '@samewise/server';
import { describe, expect, test } from 'vitest';
import {
  createCheck,
  createSteps,
  FAILED,
} from '../../../packages/ajv-client/src/checks/prepare.js';
import { dialect } from '../../../packages/sdk/src/python/dialect.js';
import { CHECK_VECTORS, STEP_VECTORS } from '../../checks/vectors.js';
import { freshFolder, run, writeTree } from '../workspace.js';
import { writeSources } from './target.js';
import { ENV, PYTHON, readSource } from './tools.js';

const groups = [...Object.values(CHECK_VECTORS), ...Object.values(STEP_VECTORS)].flat();
const lower = ({ check, step }) =>
  check ? { check: dialect.check(check) } : { step: dialect.step(step) };
const isKept = (group) => Object.values(lower(group))[0] !== undefined;
const nameOf = ({ check, step }) => (check ?? step).name;
const valuesOf = ({ passes = [], gives = [], fails }) => [
  ...passes,
  ...gives.map(([value]) => value),
  ...fails,
];

/** A value as JSON can carry it. Zero has no sign once it has travelled. */
async function spell(value) {
  if (value instanceof File)
    return { $file: { name: value.name, type: value.type, text: await value.text() } };
  if (typeof value === 'number')
    return Number.isFinite(value) ? value + 0 : { $number: `${value}` };
  if (typeof value !== 'object' || value === null) return value;
  const members = await Promise.all(Object.values(value).map(spell));
  if (Array.isArray(value)) return members;
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, members[index]]));
}

/** Runs rules in Python. `expectedOf` gives a message, `passes`, `fails`, or a result in a list. */
async function compare(name, jobs, expectedOf) {
  const folder = freshFolder(`python-${name}`);
  writeSources(toContract(createApi({ modules: {} })), join(folder, 'sdk'));
  const spelled = [];
  for (const job of jobs) spelled.push({ ...lower(job), values: await spell(job.values) });
  const files = {
    'run_rules.py': readSource('run_rules.py'),
    'jobs.json': JSON.stringify(spelled),
  };
  writeTree(folder, files);
  const results = JSON.parse(await run(PYTHON, ['run_rules.py', 'jobs.json'], folder, ENV));

  const wrong = [];
  const unsure = [];
  for (const [at, job] of jobs.entries()) {
    for (const [index, value] of job.values.entries()) {
      const [got, expected] = await spell([results[at][index], expectedOf(job, value, index)]);
      const rule = job.check ?? job.step;
      if (got === 'unsure') unsure.push({ rule, value });
      else if (!isDeepStrictEqual(got, expected)) wrong.push({ rule, value, got, expected });
    }
  }
  return { wrong: wrong.slice(0, 20), unsure };
}

function byAjvClient({ check, step }, value) {
  if (check) return createCheck(check)(value) ?? 'passes';
  const result = createSteps([step])(value);
  return result === FAILED ? 'fails' : [result];
}

function asListed(group, value, index) {
  const { check, passes = [], gives = [] } = group;
  if (index < passes.length) return 'passes';
  if (index < gives.length) return [gives[index][1]];
  return check ? (createCheck(check)(value) ?? 'a message') : 'fails';
}

describe('python', () => {
  test('leaves to the server what needs a URL parser, a segmenter, V8 or a backreference', () => {
    const left = groups.filter((group) => !isKept(group));
    const names = new Set(left.map((group) => group.check?.source ?? nameOf(group)));
    expect([...names]).toEqual([
      'parsesAsRegex',
      '(?<!x)(a)\\1',
      'segmentCount',
      'trimmedUrl',
      'url',
      'href',
    ]);
  });

  test('gives the listed result of each vector, or is unsure', async () => {
    const jobs = groups.filter(isKept).map((group) => ({ ...group, values: valuesOf(group) }));
    const { wrong, unsure } = await compare('vectors', jobs, asListed);
    expect(wrong).toEqual([]);
    expect(unsure.map(({ rule, value }) => `${rule.name} ${value}`)).toEqual([
      'isoOrEngineDate 2024-03-04T25:00',
    ]);
  });

  test("agrees with the Ajv client on every other rule's values", async () => {
    const all = groups.flatMap(valuesOf).filter((value) => !Object.is(value, -0));
    const texts = [...new Set(all.filter((value) => typeof value === 'string'))];
    const others = [...new Set(all.filter((value) => typeof value !== 'string'))];
    const distinct = new Map(groups.map((each) => [JSON.stringify(each.check ?? each.step), each]));
    const values = [...texts, ...others];
    const jobs = [...distinct.values()].filter(isKept).map((group) => ({ ...group, values }));
    const { wrong, unsure } = await compare('crossed', jobs, byAjvClient);
    expect(wrong).toEqual([]);
    expect(unsure.length / (jobs.length * values.length)).toBeLessThan(0.1);
  });

  test("changes each character's case and form as JavaScript does, or is unsure", async () => {
    const characters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
    const isAffected = (each) => /[\p{Cased}\p{M}]/u.test(each) || each.normalize('NFKD') !== each;
    // A sigma is final or not by the case of what follows it.
    const values = characters.filter(isAffected).map((each) => `aΣ${each}`);
    const steps = [
      ...[{ name: 'toLowerCase' }, { name: 'toUpperCase' }, { name: 'normalize', form: 'NFKC' }],
      { name: 'changeCase', separator: '-' },
    ];
    const jobs = steps.map((step) => ({ step, values }));
    const { wrong, unsure } = await compare('unicode', jobs, byAjvClient);
    expect(wrong).toEqual([]);
    expect(unsure.length / (jobs.length * values.length)).toBeLessThan(0.1);
  });
});
