import { type Failure, isMismatch, Verdict } from './verdict.js';

const NO_MATCH = 'Does not match any of the allowed forms';

/** Reports a failed union: inside the only option that was meant, or at its tag, or at itself. */
export function blameUnion(keyword: string, options: Verdict[], verdict: Verdict): void {
  verdict.isOfType = true;
  const ofThisType = options.filter(({ failures }) => !failures.some(isMismatch));
  const [meant, other] = ofThisType.filter(({ failures }) => !failures.some(isWrongTag));
  // With no rival, a wrong literal is a mistake like any other.
  const only = ofThisType.length === 1 ? ofThisType[0] : !other && meant;
  if (only) verdict.add(only);
  else if (verdict.customMessages(keyword).length > 0) verdict.fail(keyword);
  else {
    const reason = ofThisType.length > 0 ? wrongTagOf(ofThisType) : wrongKindOf(options);
    if (reason) verdict.add(reason);
    else verdict.fail(keyword, { message: NO_MATCH });
  }
}

function isWrongTag({ path, params }: Failure): boolean {
  return path.length === 1 && params.allowedValues !== undefined;
}

/** The property whose literal every option fails, with all that it may be. */
function wrongTagOf(options: Verdict[]): Verdict | undefined {
  const tags = options.map(({ failures }) => failures.filter(isWrongTag));
  for (const { path } of tags[0] ?? []) {
    const [key] = path;
    const lists = tags.map((own) => own.find((tag) => tag.path[0] === key)?.params.allowedValues);
    if (!lists.includes(undefined)) return failed('enum', { key, allowedValues: lists.flat() });
  }
  return undefined;
}

/** What the options would take, where that can be said in one sentence. */
function wrongKindOf(options: Verdict[]): Verdict | undefined {
  const reasons = options.flatMap(({ failures }) => failures.find(isMismatch)?.params ?? []);
  const [beside, other] = options.filter((_, index) => reasons[index]?.type !== 'null');
  if (!beside) return undefined;
  if (reasons.every(({ type }) => type))
    return failed('type', { type: reasons.flatMap(({ type = [] }) => type) });
  const lists = reasons.map(({ type, allowedValues }) =>
    type === 'null' ? [null] : allowedValues,
  );
  if (!lists.includes(undefined)) return failed('enum', { allowedValues: lists.flat() });
  return other ? undefined : beside;
}

function failed(...failure: Parameters<Verdict['fail']>): Verdict {
  const verdict = new Verdict();
  verdict.fail(...failure);
  return verdict;
}
