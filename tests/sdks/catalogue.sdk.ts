import { setTimeout } from 'node:timers/promises';
import { toContract } from '@samewise/contract';
import { toNodeHandler } from '@samewise/node';
import { transform } from '@samewise/schema';
import { toSdk } from '@samewise/sdk';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { fitsJSON, placesOf, valueAt } from '../../conformance/src/values/places.js';
import { show } from '../../conformance/src/values/show.js';
import { reachableFrom } from '../../packages/sdk/src/model/definitions.js';
import { createReference, spell } from './catalogue/answers.js';
import { loadCatalogues } from './catalogue/questions.js';
import type { Driver } from './driver.js';
import { LANGUAGES, load } from './languages.js';
import { listen } from './listen.js';

/** The least share of rules that each language must check exactly. */
const TARGETS = { typescript: 0.95, python: 0.75, rust: 0.6 };

const { api, bodies, texts } = await loadCatalogues();
const contract = toContract(api);
const reference = createReference(api);
const server = await listen(toNodeHandler(api));
afterAll(() => server.close());

const answers = new Map();
for (const question of [...bodies, ...texts]) {
  const all = [];
  for (const [index, value] of question.values.entries()) {
    // The library's result is the right one. Only the server can tell what it makes of text or a file.
    const known = fitsJSON(value) ? question.cases?.[index] : undefined;
    if (known) all.push(known.isAccepted ? show(known.output) : undefined);
    else all.push(await reference(question, value));
  }
  answers.set(question, all);
}

/** Whether a handler gets what it gets from the reference. A default such as the time of day never repeats. */
async function isUnchanged(question, value, expected, { result }) {
  if (result.got === expected) return true;
  const again = await reference(question, value);
  await setTimeout(2);
  return result.got === again || again !== (await reference(question, value));
}

const hasHugeNumber = (value) =>
  placesOf(value).some(
    (path) => typeof valueAt(value, path) === 'number' && Math.abs(valueAt(value, path)) >= 2 ** 63,
  );

describe.concurrent.each(LANGUAGES)('%s', (language) => {
  let driver: Driver;
  beforeAll(async () => {
    driver = await (await load(language)).target.start(contract, 'catalogue');
  });
  afterAll(() => driver?.close());

  async function send({ library, name, part }, value, validate = true) {
    const client = { baseUrl: server.url, validate };
    return driver.call({
      module: [library],
      name,
      [part]: await spell(value),
      client,
      isBlocking: true,
    });
  }

  /** Sends each value of a question, and leaves out those that the language has no string for. */
  async function sendAll(question) {
    const outcomes = await Promise.all(question.values.map((value) => send(question, value)));
    return outcomes
      .map((outcome, index) => [question.values[index], answers.get(question)[index], outcome])
      .filter(([, , { isUnsendable }]) => !isUnsendable);
  }

  test.sequential('no accepted body is refused or changed, and most rules are exact', async ({
    expect,
  }) => {
    const hasLeft = findLeftToServer(language);
    const faults = [];
    const rows = new Map();
    const counts = { values: 0, accepted: 0, excepted: 0, untyped: 0 };
    for (const question of bodies) {
      const { library, rule, source } = question;
      let isExact = !hasLeft(question);
      for (const [value, expected, outcome] of await sendAll(question)) {
        const fault = (what) => faults.push(`${source} ${what} ${show(value)}: ${show(outcome)}`);
        counts.values++;
        if (expected === undefined) {
          if (!outcome.error) fault('changes into a valid value');
          isExact &&= outcome.error?.status === 0;
          continue;
        }
        counts.accepted++;
        if (outcome.isUntyped) counts.untyped++;
        if (outcome.error) {
          if (question.isExcepted(value)) counts.excepted++;
          else fault('refuses');
        } else if (!(await isUnchanged(question, value, expected, outcome))) fault('changes');
        else if (outcome.isUntyped && isTypeable(question, value, expected))
          fault('has no type for');
      }
      const row = `${library}: ${rule}`;
      if (rule !== undefined) rows.set(row, isExact && (rows.get(row) ?? true));
    }
    expect(faults.slice(0, 30)).toEqual([]);

    const inexact = [...rows.keys()].filter((row) => !rows.get(row));
    expect(1 - inexact.length / rows.size).toBeGreaterThanOrEqual(TARGETS[language]);
    // The support page is written from this file.
    await expect(`${JSON.stringify({ ...counts, inexact }, null, 2)}\n`).toMatchFileSnapshot(
      `../../conformance/runner/sdks/${language}.json`,
    );
  });

  test.sequential('no query or form that the server accepts is refused', async ({ expect }) => {
    const faults = [];
    for (const question of texts) {
      for (const [value, expected, outcome] of await sendAll(question)) {
        const fault = (what) =>
          faults.push(
            `${question.name} ${question.source} ${what} ${show(value)}: ${show(outcome)}`,
          );
        const isStopped = outcome.error?.status === 0;
        const unchecked = isStopped ? await send(question, value, false) : outcome;
        if (isStopped && !unchecked.error) fault('refuses');
        // A field that is sent as JSON keeps its types, where the typed client's brackets may not.
        if (expected !== undefined && !hasJSONFields(question)) {
          if (unchecked.error || !(await isUnchanged(question, value, expected, unchecked)))
            fault('sends otherwise than the typed client');
        }
      }
    }
    expect(texts.length).toBeGreaterThan(100);
    expect(faults.slice(0, 30)).toEqual([]);
  });
});

function operationOf({ library, name }) {
  return contract.operations.find((each) => each.module[0] === library && each.name === name);
}

/** Whether types must hold a value: the document takes it, and it has no key that only the server drops. */
function isTypeable(question, value, expected) {
  if (!question.isDocumented(value) || hasHugeNumber(value)) return false;
  const { document } = operationOf(question).request.body.schemas;
  const described = JSON.stringify([document, ...definitionsOf(document, 'document').values()]);
  const keys = placesOf(value).flatMap((path) => path.filter((key) => typeof key === 'string'));
  const isDescribed = keys.every((key) => described.includes(`${JSON.stringify(key)}:`));
  return isDescribed && expected === show(value) && fitsClosedOptions(document, value);
}

/** A key that one option of a union declares is still undeclared in the others. */
function fitsClosedOptions(document, value) {
  const close = (option) =>
    option.properties ? { additionalProperties: false, ...option } : option;
  const $defs = Object.fromEntries(definitionsOf(document, 'document'));
  const closed = transform({ ...document, $defs }, (node) =>
    node.anyOf ? { ...node, anyOf: node.anyOf.map(close) } : node,
  );
  return new Ajv2020({ strict: false, validateFormats: false }).validate(closed, value);
}

function definitionsOf(schema, purpose) {
  const all = contract.definitions[purpose];
  return new Map([...reachableFrom([schema], all)].map((name) => [name, all[name]]));
}

function hasJSONFields(question) {
  const { query, body } = operationOf(question).request;
  return JSON.stringify([query?.encodings, body?.mediaTypes]).includes('application/json');
}

/** Makes the test of whether a package names any rule of an operation as left to the server. */
function findLeftToServer(lang) {
  const { leftToServer } = toSdk(contract, { lang, name: 'catalogue' });
  const places = new Set(leftToServer.map((line) => line.replace(/: .*/s, '')));
  return (question) => {
    const { validate } = operationOf(question).request.body.schemas;
    const own = `${question.library}.${question.name} body`;
    return [own, ...definitionsOf(validate, 'validate').keys()].some((place) => places.has(place));
  };
}
