import { createStandardValidation } from '@samewise/core';
import fc from 'fast-check';
import type { Run } from '../examine.js';
import { describeError } from '../format.js';
import type { Fault } from '../report.js';
import type { LogicalObject, Subject } from '../subject.js';
import { MAIN, type PathIssue } from '../trial.js';
import { createDice } from '../values/dice.js';
import { isContainer, placesAmong, placesOf, replaceAt, travel } from '../values/places.js';
import { show } from '../values/show.js';
import { type Answer, askClient, createExchange } from './exchange.js';
import { logicalObjects, logicalValue, smallerObjects } from './logical.js';
import { jsonSchemaOf, modelOf } from './model.js';
import { TRANSPORTS, type Transport } from './transports.js';

type Compare = (value: unknown) => Promise<string | undefined>;

const MOST_FAULTS = 6;

/** Tests that random logical schemas get the model's answer, whichever way a value is sent. */
export async function checkHTTP<Schema>(
  subject: Subject<Schema>,
  runs: number,
  { seed, effort, tried }: Run,
): Promise<Fault[]> {
  if (!subject.http) return [];
  const faults = new Map<string, Fault>();
  const settings = { seed, numRuns: Math.ceil(runs) };
  for (const logical of fc.sample(fc.noBias(logicalObjects(3)), settings)) {
    const dice = createDice(seed, show(logical));
    const length = 1 + Math.ceil(effort.values / 6);
    const random = Array.from({ length }, () => travel(logicalValue(logical, dice)));
    // Chance alone would leave many fields without a wrong value.
    const places = placesAmong(random).filter(([, path]) => path.length > 0);
    const values = [...random, ...places.map(([root, path]) => replaceAt(root, path, 'x'))];
    tried.schemas += 1;
    tried.values += values.length;
    tried.requests += values.length * TRANSPORTS.length;
    const fault = await findFault(subject, logical, values);
    if (fault) faults.set(fault.source, fault);
    if (faults.size >= MOST_FAULTS) break;
  }
  return [...faults.values()];
}

async function findFault<Schema>(
  subject: Subject<Schema>,
  logical: LogicalObject,
  values: unknown[],
  transports = TRANSPORTS,
): Promise<Fault | undefined> {
  const fault = { property: 'http', source: JSON.stringify(logical, dropFalse) } as const;
  for (const transport of transports) {
    let compare: Compare;
    try {
      compare = createComparison(subject, logical, transport);
    } catch (error) {
      return { ...fault, message: `Making its handler throws: ${describeError(error)}` };
    }
    for (const value of values) {
      const message = await compare(value);
      if (!message) continue;
      for (const smaller of smallerObjects(logical)) {
        const found = await findFault(subject, smaller, [value], [transport]);
        if (found) return found;
      }
      const fewer = placesOf(value).map((path) => replaceAt(value, path, undefined));
      const found = await findFault(subject, logical, fewer.filter(isContainer), [transport]);
      return found ?? { ...fault, value, message: `Sent as ${transport.name}: ${message}` };
    }
  }
  return undefined;
}

function createComparison<Schema>(
  subject: Subject<Schema>,
  logical: LogicalObject,
  { part, isForm, encode, request }: Transport,
): Compare {
  const http = subject.http as NonNullable<typeof subject.http>;
  const schema = http.fromLogical(logical);
  const schemas = { [part]: subject.explain(schema, MAIN).schema };
  const withModel = createStandardValidation({ toJSONSchema: () => jsonSchemaOf(logical) });
  const form = isForm && { isForm };
  const own = { ...form, [part]: schema };
  const modelled = { ...form, [part]: modelOf(logical) };
  const ours = createExchange((rest) => http.wrap({ ...rest, ...own } as never), part);
  const model = createExchange((rest) => withModel({ ...rest, ...modelled } as never), part);

  return async (value) => {
    const encoded = encode(value) as never;
    if (encoded === undefined) return undefined;
    const answer = await ours(request(encoded));
    const expected = await model(request(encoded));
    if (summarize(answer) !== summarize(expected)) {
      return `the handler answers ${summarize(answer)}, and not ${summarize(expected)}.`;
    }
    const named = listPaths(await askClient(part, encoded, schemas));
    if (named === listPaths(answer.issues)) return undefined;
    return `the handler answers ${summarize(answer)}, but the client names ${named || 'no issue'}.`;
  };
}

function summarize({ status, issues, result }: Answer): string {
  return status === 400 ? `400 at ${listPaths(issues)}` : `${status} with ${result}`;
}

function listPaths(issues: PathIssue[]): string {
  return [...new Set(issues.map(({ path }) => show(path)))].sort().join(', ');
}

function dropFalse(_: string, value: unknown): unknown {
  return value === false ? undefined : value;
}
