import { describeError } from '../format.js';
import { type Answer, askClient, createExchange, postJSON, type Send } from '../http/exchange.js';
import { listsAsObjects } from '../judge.js';
import { covers, lossesAlong } from '../loss-paths.js';
import { type Case, MAIN, type Trial } from '../trial.js';
import { fitsJSON } from '../values/places.js';
import { show } from '../values/show.js';
import type { Check } from './check.js';

/** The client and the server each list no more issues than this. */
const MOST_ISSUES = 100;

/** A handler accepts what the library accepts, and is given the library's output. */
export const handler: Check = {
  property: 'handler',
  isSlow: true,
  values: (trial) =>
    trial.candidate.wrap &&
    (async (found) => {
      const answer = await answerTo(trial, found);
      if (!answer) return undefined;
      const { status, result } = answer;
      if (status !== (found.isAccepted ? 204 : 400)) {
        const verb = found.isAccepted ? 'accepts' : 'refuses';
        return `The library ${verb} it, but the handler answers ${status}: ${result}`;
      }
      const expected = show(found.output);
      if (!found.isAccepted || result === expected) return undefined;
      // A default such as the time of day differs from one run to the next.
      if (show((await trial.ask(found.value))?.output) !== expected) return undefined;
      return `The library gives ${expected}, but the handler gets ${result}.`;
    }),
};

/** The client names each path that the server does. It may name more: libraries stop early. */
export const issuePaths: Check = {
  property: 'issue-paths',
  isSlow: true,
  values(trial) {
    const judge = trial.judge('ajv-client', MAIN);
    if (!judge || !trial.candidate.wrap) return undefined;
    const { schema } = trial.explain(MAIN);
    return async (found) => {
      const { value, isAccepted } = found;
      if (isAccepted) return undefined;
      const errors = judge(value);
      if (errors.length === 0 || listsAsObjects(errors, value).length > 0) return undefined;
      const { paths = [] } = (await answerTo(trial, found)) ?? {};
      const named = await askClient('body', value, { body: schema });
      const known = new Set(named.map(show));
      const losses = lossesAlong(trial.explain(MAIN), paths);
      const isMissed = paths.some(
        (path) => !known.has(show(path)) && !losses.some((loss) => covers(loss, path, value)),
      );
      if (!isMissed || named.length >= MOST_ISSUES) return undefined;
      return `The server names ${show(paths)}, but the client ${show(named)}.`;
    };
  },
};

const exchanges = new WeakMap<Trial, Send>();
const answers = new WeakMap<Case, Answer>();

/** Posts a value to the schema's handler, once for both properties. */
async function answerTo(trial: Trial, found: Case): Promise<Answer | undefined> {
  const { wrap } = trial.candidate;
  if (!wrap || !fitsJSON(found.value)) return undefined;
  try {
    const send = exchanges.get(trial) ?? createExchange(wrap, 'body');
    exchanges.set(trial, send);
    const answer = answers.get(found) ?? (await send(postJSON(found.value)));
    answers.set(found, answer);
    return answer;
  } catch (error) {
    return { status: 500, paths: [], result: describeError(error) };
  }
}
