import { describeError } from '../format.js';
import type { PathIssue, Trial } from '../trial.js';
import { fitsJSON } from '../values/places.js';
import { type Answer, createExchange, postJSON, type Send } from './exchange.js';

const exchanges = new WeakMap<Trial, { send: Send; answers: Map<string, Answer> }>();

/** Posts a value to a schema's handler, once for all properties. None if it cannot be posted. */
export async function answerTo(trial: Trial, value: unknown): Promise<Answer | undefined> {
  const { wrap } = trial.candidate;
  if (!wrap || !fitsJSON(value)) return undefined;
  try {
    const known = exchanges.get(trial) ?? {
      send: createExchange(wrap, 'body'),
      answers: new Map(),
    };
    exchanges.set(trial, known);
    const body = JSON.stringify(value);
    const answer = known.answers.get(body) ?? (await known.send(postJSON(value)));
    known.answers.set(body, answer);
    return answer;
  } catch (error) {
    return { status: 500, issues: [], result: describeError(error) };
  }
}

/** The issues with which a schema's handler answers a value. None where the library throws. */
export async function serverIssues(trial: Trial, value: unknown): Promise<PathIssue[]> {
  if (!(await trial.ask(value))) return [];
  return (await answerTo(trial, value))?.issues ?? [];
}
