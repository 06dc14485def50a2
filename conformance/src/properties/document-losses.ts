import type { Mode } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';
import { createUnlistedFinder } from '../excuses.js';
import { optionsAt } from '../forms.js';
import { MAIN, type Trial } from '../trial.js';
import { type Path, placesOf, valueAt } from '../values/places.js';
import { describeUnlisted } from './agreement.js';
import type { Check } from './check.js';

export const DOCUMENTED_INPUT: Mode = { ...MAIN, purpose: 'document' };

/**
 * What the `date-time` of ajv-formats takes and no `Date` is read from: `:60`, `+01`, and white space
 * other than a space in place of the `T`.
 */
const UNREAD_DATE_TIME = /:60(?:\.\d+)?(?:z|[+-][\d:]+)$|:[\d.]+[+-]\d\d$|^[\d-]{10}[^\S ]\d/i;

/** Wherever a standard validator is looser under the document than the library, a loss is listed. */
export const documentLossListed: Check = {
  property: 'document-loss-listed',
  values(trial) {
    const judge = trial.judge('stock Ajv', DOCUMENTED_INPUT);
    if (!judge) return undefined;
    const { schema, losses } = trial.explain(DOCUMENTED_INPUT);
    const document = normalize(schema);
    const findUnlisted = createUnlistedFinder(trial, DOCUMENTED_INPUT);
    return async ({ value, isAccepted, issues }) => {
      // Whether a body is required is said beside its schema.
      if (isAccepted || value === undefined) return undefined;
      const sent = asDocumented(value);
      if (judge(sent).length > 0 || trial.findThrow('stock Ajv', DOCUMENTED_INPUT, sent)) {
        return undefined;
      }
      const isBeyond = (path: Path): boolean =>
        isBeyondValidators(trial, document, path, valueAt(value, path));
      if (placesOf(value).some(isBeyond)) return undefined;
      const path = await findUnlisted(issues, value);
      return path && describeUnlisted(path, 'stock Ajv with the document', losses);
    };
  },
};

/** A document calls a file a binary string. */
export function asDocumented(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_, member) => (member instanceof Blob ? '' : member)));
}

/** Whether the document says rightly what belongs at a place, in a way that no validator tests. */
function isBeyondValidators(
  { readingForm }: Trial,
  document: Form,
  path: Path,
  member: unknown,
): boolean {
  const wants = (kind: string): boolean =>
    optionsAt(readingForm, path).some((option) => option.kind === kind);
  if (typeof member === 'string') {
    return wants('file') || (wants('date') && UNREAD_DATE_TIME.test(member));
  }
  if (!(member instanceof Blob)) return false;
  const isOtherType = ({ keywords }: Form): boolean =>
    keywords.contentMediaType !== undefined && keywords.contentMediaType !== member.type;
  return !wants('file') || optionsAt(document, path).some(isOtherType);
}
