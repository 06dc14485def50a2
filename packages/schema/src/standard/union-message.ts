import { describeIssue, type PathIssue } from '../validation/path-issue.js';

/** An issue in one option of a union. Its path starts at the union. */
export interface OptionIssue extends PathIssue {
  /** Where the value is of the wrong type or no listed value: what was wanted, such as `"S"`. */
  expected?: string[];
  /** Whether `expected` lists values, as a tag does. */
  isLiteral?: boolean;
  /** Whether the message is the user's, and so is shown as it is. */
  isOwn?: boolean;
  /** Where it is itself a union's: the issues of each option. */
  options?(): OptionIssue[][];
}

const MOST_PHRASES = 10;
const MOST_ISSUES = 50;
/** Nested unions share their issues, so following them all would take exponential time. */
const MOST_UNIONS = 200;

/**
 * Says why a union refused a value: the first issue of each option that came closest. With
 * `inEnglish`, options that want different values at one place are named in one phrase.
 */
export function describeOptions(options: OptionIssue[][], inEnglish: boolean): string {
  let unions = 0;
  const alternatives: OptionIssue[] = [];
  function collect(candidates: OptionIssue[][], base: PathIssue['path']): void {
    for (const issue of closest(candidates)) {
      const path = [...base, ...issue.path];
      if (issue.options && unions++ < MOST_UNIONS) collect(issue.options(), path);
      else if (alternatives.length < MOST_ISSUES) alternatives.push({ ...issue, path });
    }
  }
  collect(options, []);

  const phrases = [...new Set(inEnglish ? merge(alternatives) : alternatives.map(describeIssue))];
  const shown = phrases.slice(0, MOST_PHRASES);
  if (phrases.length > shown.length) shown.push('…');
  return shown.join(inEnglish ? ', or ' : ' | ');
}

/** The issue that tells most, for each of the options that the value was most likely meant as. */
function closest(options: OptionIssue[][]): OptionIssue[] {
  const failed = options.filter((issues) => issues.length > 0);
  const isMismatch = ({ expected, path }: OptionIssue): boolean => !!expected && path.length === 0;
  const ofThisType = failed.filter((issues) => !issues.some(isMismatch));
  if (ofThisType.length === 0)
    return failed.map((issues) => issues.find(isMismatch) as OptionIssue);

  // A tag is a key at which several options want different values.
  const literalKeys = ofThisType.flatMap((issues) => issues.filter(isLiteralKey).map(keyOf));
  const isTag = (issue: OptionIssue): boolean =>
    isLiteralKey(issue) &&
    literalKeys.filter((key) => key === keyOf(issue)).length >= ofThisType.length - 1;
  const tagged = ofThisType.filter((issues) => !issues.some(isTag));
  if (tagged.length === 0) return ofThisType.map((issues) => issues.find(isTag) as OptionIssue);

  const fewest = Math.min(...tagged.map((issues) => issues.length));
  return tagged.filter((issues) => issues.length === fewest).map(([first]) => first as OptionIssue);
}

function isLiteralKey({ isLiteral, path }: OptionIssue): boolean {
  return isLiteral === true && path.length === 1 && typeof path[0] === 'string';
}

function keyOf({ path }: OptionIssue): string {
  return path.join('.');
}

function merge(issues: OptionIssue[]): string[] {
  return issues.map((issue) => {
    if (!issue.expected || issue.isOwn) return describeIssue(issue);
    const rivals = issues.filter((other) => !other.isOwn && keyOf(other) === keyOf(issue));
    const wanted = new Set(rivals.flatMap(({ expected = [] }) => expected));
    return describeIssue({ path: issue.path, message: `expected ${[...wanted].join(' or ')}` });
  });
}
