import { createExcuses } from '../excuses.js';
import { answerTo, serverIssues } from '../http/answers.js';
import { askClient, MOST_ISSUES } from '../http/exchange.js';
import { listsAsObjects } from '../judge.js';
import { MAIN, type PathIssue } from '../trial.js';
import { valueAt } from '../values/places.js';
import { show } from '../values/show.js';
import type { Check } from './check.js';

/** A handler accepts what the library accepts, and is given the library's output. */
export const handler: Check = {
  property: 'handler',
  isSlow: true,
  traitsOf: ({ value, revivals }) => revivals.map(({ path }) => show(valueAt(value, path))),
  values: (trial) =>
    trial.candidate.wrap &&
    (async (found) => {
      const answer = await answerTo(trial, found.value);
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
    const isExcused = createExcuses(trial, MAIN, (value) => serverIssues(trial, value));
    return async ({ value, isAccepted }) => {
      if (isAccepted) return undefined;
      const errors = judge(value);
      if (errors.length === 0 || listsAsObjects(errors, value).length > 0) return undefined;
      const served = await serverIssues(trial, value);
      const named = await askClient('body', value, { body: schema });
      if (named.length >= MOST_ISSUES) return undefined;
      const known = new Set(named.map(({ path }) => show(path)));
      for (const issue of served) {
        if (known.has(show(issue.path)) || (await isExcused(issue, value))) continue;
        return `The server names ${showPaths(served)}, but the client ${showPaths(named)}.`;
      }
      return undefined;
    };
  },
};

function showPaths(issues: PathIssue[]): string {
  return show(issues.map(({ path }) => path));
}
