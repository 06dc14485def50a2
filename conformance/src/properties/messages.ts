import { describeValue, pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { createExcuses } from '../excuses.js';
import { optionsAt } from '../forms.js';
import { answerTo, serverIssues } from '../http/answers.js';
import { askClient, MOST_ISSUES } from '../http/exchange.js';
import { listsAsObjects } from '../judge.js';
import { startsWith } from '../loss-paths.js';
import { precompiledValidator } from '../readers.js';
import { type Case, MAIN, type PathIssue, type Trial } from '../trial.js';
import { type Path, replaceAt, valueAt } from '../values/places.js';
import { distinct, show } from '../values/show.js';
import type { Check } from './check.js';

/** What each side says at one path of a value. */
interface Wording {
  path: Path;
  server: string[];
  client: string[];
  /** Whether a listed loss may be the rule behind the server's messages. */
  isLost: boolean;
  /** Whether the client finds the value missing or of the wrong type, which no loss hides. */
  isMistyped: boolean;
}

type IsCustom = (message: string) => boolean;

/** So many accepted values are tried as a source of good members. */
const MOST_DONORS = 5;

/** The client shows an author's constant message where the server does, and nowhere else. */
export const messages: Check = {
  property: 'messages',
  isSlow: true,
  traitsOf({ value, issues }, { candidate }) {
    const custom = issues.filter(({ message }) => candidate.isCustomMessage?.(message));
    // One message may stand for a missing value, a wrong type and a failed rule.
    const kinds = custom.map(({ path }) => describeValue(valueAt(value, path)));
    return custom.length > 0 ? [show([custom, kinds])] : [];
  },
  values(trial, cases) {
    const { wrap, isCustomMessage: isCustom } = trial.candidate;
    const judge = trial.judge('ajv-client', MAIN);
    if (!judge || !wrap || !isCustom) return undefined;
    const schemas = { body: trial.explain(MAIN).schema };
    const isExcused = createExcuses(trial, MAIN, (value) => serverIssues(trial, value));

    return async (found) => {
      const { value } = found;
      const errors = judge(value);
      if (found.isAccepted || listsAsObjects(errors, value).length > 0) return undefined;
      const shown = await askClient('body', value, schemas);
      const served = await servedIssues(trial, found, shown);
      if (!served || Math.max(served.length, shown.length) >= MOST_ISSUES) return undefined;
      const custom = [...served, ...shown].filter(({ message }) => isCustom(message));
      if (custom.length === 0) return undefined;

      for (const path of distinct(custom.map((issue) => issue.path)) as Path[]) {
        const [first] = at(path, served);
        const wording: Wording = {
          path,
          server: at(path, served).map(({ message }) => message),
          client: at(path, shown).map(({ message }) => message),
          isLost: first !== undefined && (await isExcused(first, value)),
          isMistyped: errors.some((error) => isMistypedAt(path, error)),
        };
        const problem = first
          ? findDifference(wording, isCustom)
          : await findNeedless(trial, cases, value, served, path);
        if (problem) return describe(problem, wording);
      }
      const stored = await askClient('body', value, schemas, precompiledValidator(schemas.body));
      if (show(stored) === show(shown)) return undefined;
      return `The client shows ${show(shown)}, but a precompiled one ${show(stored)}.`;
    };
  },
};

/** Says how the two sides differ at a path where the server has an issue, if they do. */
function findDifference(wording: Wording, isCustom: IsCustom): string | undefined {
  const { server, client, isLost, isMistyped } = wording;
  const isShared = client.some((message) => server.includes(message));
  const isAllCustom = server.every(isCustom);
  if (isLost) return isMistyped && isAllCustom && !isShared ? 'A message is missing' : undefined;
  if (!server.filter(isCustom).every((message) => client.includes(message))) {
    return 'A message is missing';
  }
  if (isAllCustom && client[0] !== server[0]) return 'Another message comes first';
  // The client may show more, since libraries stop early. But the server's rule has failed too.
  if (!isShared && client.every(isCustom)) return 'The message is of another rule';
  return undefined;
}

/**
 * Says if the library has nothing against the value at a path. It may not have come that far, so
 * it is asked again with its issues mended.
 */
async function findNeedless(
  trial: Trial,
  cases: Case[],
  value: unknown,
  served: PathIssue[],
  path: Path,
): Promise<string | undefined> {
  const isInLine = (issue: PathIssue): boolean =>
    startsWith(path, issue.path) || startsWith(issue.path, path);
  if (served.some(isInLine)) return undefined;
  for (const donor of cases.filter(({ isAccepted }) => isAccepted).slice(0, MOST_DONORS)) {
    let mended = value;
    for (const issue of served) {
      mended = replaceAt(mended, issue.path, valueAt(donor.value, issue.path));
    }
    const isUntouched = show(valueAt(mended, path)) === show(valueAt(value, path));
    if (isUntouched && (await trial.ask(mended))?.isAccepted) return 'The library takes the value';
  }
  return undefined;
}

/** The handler's issues. A file cannot be posted as JSON, so there they are the library's own. */
async function servedIssues(
  trial: Trial,
  { value, issues }: Case,
  shown: PathIssue[],
): Promise<PathIssue[] | undefined> {
  const answer = await answerTo(trial, value);
  if (answer) return answer.status === 400 ? answer.issues : undefined;
  // The client leaves to the server a body of bytes that is empty, or that is meant as no file.
  if (value instanceof Blob && shown.length === 0) return undefined;
  const isOfFile = ({ path }: PathIssue): boolean =>
    valueAt(value, path) instanceof Blob &&
    optionsAt(trial.form, path).every(({ kind }) => kind === 'file' || kind === 'null');
  return issues.every(isOfFile) ? issues : undefined;
}

function isMistypedAt(path: Path, { keyword, instancePath, params }: ErrorObject): boolean {
  const keys = pointerKeys(instancePath);
  if (keyword === 'required') keys.push(params.missingProperty);
  const isHere = keys.length === path.length && startsWith(path, keys);
  return isHere && (keyword === 'type' || keyword === 'required');
}

/** A library may name one item by its index for one rule, and by a key for another. */
function at(path: Path, issues: PathIssue[]): PathIssue[] {
  return issues.filter(({ path: own }) => own.length === path.length && startsWith(path, own));
}

function describe(problem: string, { path, server, client }: Wording): string {
  return `${problem} at ${show(path)}: the server says ${show(server)}, and the client ${show(client)}.`;
}
