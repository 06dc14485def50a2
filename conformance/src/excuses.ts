import type { Loss, Mode } from '@samewise/schema';
import { kindOf } from '@samewise/schema/internal';
import { liesInUnion, optionsAt } from './forms.js';
import { covers, lossesAlong, startsWith } from './loss-paths.js';
import { lastRepeat, repeatsOn } from './recursion.js';
import type { PathIssue, Trial } from './trial.js';
import { isContainer, type Path, replaceAt, startsOf, valueAt } from './values/places.js';
import { show } from './values/show.js';

/** Gives the issues of a value: the library's, or a handler's. */
export type IssuesOf = (value: unknown) => Promise<PathIssue[]>;

/** Whether a listed loss accounts for one issue of a value. */
export type IsExcused = (issue: PathIssue, value: unknown) => Promise<boolean>;

/** Each side of an intersection judges the members, so a side that is lost can name any of them. */
const INTERSECTION = /^(?:intersect|allOf$|and$)/;

/** A member is given the first of these whose type its schema refuses. */
const WRONG_TYPES: unknown[] = [true, 0, []];

/**
 * Makes the test of whether the losses of a mode account for an issue. A loss above the issue does
 * if it is `undescribed`, or if the issue may come from the rule that was lost there.
 */
export function createExcuses(trial: Trial, mode: Mode, issuesOf: IssuesOf): IsExcused {
  /** The issues of one value share their siblings, so each change to it is asked about once. */
  let last = { value: undefined as unknown, answers: new Map<string, Promise<PathIssue[]>>() };

  function issuesWith(value: unknown, path: Path, replacement: unknown): Promise<PathIssue[]> {
    if (last.value !== value) last = { value, answers: new Map() };
    const key = show([path, replacement]);
    const answer = last.answers.get(key) ?? issuesOf(replaceAt(value, path, replacement));
    last.answers.set(key, answer);
    return answer;
  }

  /**
   * A rule on a whole object can name any member. But it waits for members of the right type, or
   * reads them. So an issue is the member's own if it stays whatever is done to the other members.
   */
  async function isMembersOwn(issue: PathIssue, value: unknown, depth: number): Promise<boolean> {
    const member = valueAt(value, issue.path);
    const shown = show(issue);
    const siblings = siblingsOf(issue.path, value, depth);
    let outlivesWrongType = false;
    for (const sibling of siblings) {
      const mistyped = wrongTypeAt(trial, sibling);
      if (mistyped === undefined) continue;
      const issues = await issuesWith(value, sibling, mistyped);
      if (!issues.some((other) => show(other) === shown)) return false;
      if (issues.some(({ path }) => show(path) === show(sibling))) outlivesWrongType = true;
    }
    if (!outlivesWrongType) return false;

    for (const sibling of siblings) {
      // An item that is removed would move the ones after it.
      const absent = typeof sibling.at(-1) === 'number' ? null : undefined;
      for (const replacement of new Set([member ?? absent, absent])) {
        const issues = await issuesWith(value, sibling, replacement);
        if (!issues.some((other) => show(other) === shown)) return false;
      }
    }
    return true;
  }

  return async (issue, value) => {
    const explanation = trial.explain(mode);
    const losses = [
      ...lossesAlong(explanation, [issue.path]),
      ...repeatsOn(trial.form, issue.path, explanation.losses),
    ];
    const covering = losses.filter((loss) => covers(loss, issue.path, value));
    if (covering.length === 0) return false;
    if (covering.some((loss) => reachesDown(loss, issue))) return true;
    for (const { path } of covering) {
      const depth = lastRepeat(trial.form, issue.path, path.length);
      if (depth === issue.path.length || !(await isMembersOwn(issue, value, depth))) return true;
    }
    return false;
  };
}

/** Makes the search for an issue that no loss accounts for, on a value that a schema let pass. */
export function createUnlistedFinder(
  trial: Trial,
  mode: Mode,
): (issues: PathIssue[], value: unknown) => Promise<Path | undefined> {
  const isExcused = createExcuses(
    trial,
    mode,
    async (value) => (await trial.ask(value))?.issues ?? [],
  );
  return async (issues, value) => {
    if (issues.length === 0) return trial.explain(mode).losses.length > 0 ? undefined : [];
    const excused: Path[] = [];
    const others: Path[] = [];
    for (const issue of issues) {
      const group = (await isExcused(issue, value)) ? excused : others;
      group.push(issue.path);
    }
    // Once a lost rule has failed one option of a union, a library may report the other options.
    return others.find((path) => !excused.some((other) => shareUnion(trial, path, other)));
  };
}

/** Whether a loss on the path of an issue accounts for it, whichever rule the issue comes from. */
function reachesDown({ path, rule, undescribed }: Loss, issue: PathIssue): boolean {
  return undescribed === true || path.length >= issue.path.length || INTERSECTION.test(rule);
}

/** Whether two paths lie in one value that has several options with members. */
function shareUnion({ form }: Trial, path: Path, other: Path): boolean {
  const common = startsOf(path).findLast((start) => startsWith(other, start)) ?? [];
  return liesInUnion(form, common);
}

/** The other members of each container on a path, from a depth down. A list also gets one more. */
function siblingsOf(path: Path, value: unknown, depth: number): Path[] {
  return path.flatMap((key, level) => {
    const parent = path.slice(0, level);
    const container = valueAt(value, parent);
    if (level < depth || !isContainer(container)) return [];
    // A list that passed as an object has no keys to vary.
    if (Array.isArray(container) && typeof key === 'string') return [];
    const keys: Path = Array.isArray(container)
      ? [...container.keys(), container.length]
      : Object.keys(container);
    return keys.filter((other) => `${other}` !== `${key}`).map((other) => [...parent, other]);
  });
}

/** A value whose type the `validate` schema refuses at a path, if it refuses any. */
function wrongTypeAt({ form }: Trial, path: Path): unknown {
  const kinds = optionsAt(form, path).map(({ kind }) => kind);
  if (kinds.length === 0 || kinds.includes(undefined)) return undefined;
  return WRONG_TYPES.find((value) => !kinds.includes(kindOf(value)));
}
