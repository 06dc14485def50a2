import type { JSONSchema } from '@samewise/core/internal';
import type { ErrorObject } from 'ajv';

/** The errors of one branch of a union. */
type Branch = ErrorObject[];

const LITERALS = ['const', 'enum'];
/** The keywords that tell what kind of value a branch is for, before any rule applies. */
const KINDS = [...LITERALS, 'type', 'x-native', 'false schema', 'not'];

/** The errors that stand for a union's failure, or none where the union itself is at fault. */
export function blame(union: ErrorObject): ErrorObject[] | undefined {
  const { instancePath: at, params } = union;
  const rule: JSONSchema['x-blame'] | null = params.blame;
  // Too many branches passed, rather than none.
  if (params.passed > 0 || rule === 'none') return undefined;
  const branches: Branch[] = params.branches;
  if (rule === 'first') return branches[0];
  const fitting = branches.filter((branch) => !misfits(branch, (error) => isKind(error, at)));

  let left: Branch[];
  if (rule === 'typed') left = branches.filter((branch) => !misfits(branch, isUntyped));
  else if (rule) left = fitting.filter((branch) => !misfits(branch, isAtKey(at, rule.key)));
  else if (fitting.length === 1) left = fitting;
  else left = fitting.filter((branch) => !misfits(branch, (error) => isTag(error, at)));

  if (rule && rule !== 'typed' && fitting.length > 0) {
    return left[0] ?? [merge(fitting.flat().flatMap(leaves).filter(isAtKey(at, rule.key)))];
  }
  if (left.length === 1) return left[0];
  if (fitting.length > 0 || branches.length === 0) return undefined;
  return [
    merge(
      branches
        .flat()
        .flatMap(leaves)
        .filter((error) => isKind(error, at)),
    ),
  ];
}

/** Whether a branch fails in a certain way. A union inside it must fail so in every branch. */
function misfits(branch: Branch, test: (error: ErrorObject) => boolean): boolean {
  return branch.some((error) => {
    const inner: Branch[] | undefined = error.params.branches;
    return inner ? !error.params.passed && inner.every((each) => misfits(each, test)) : test(error);
  });
}

function leaves(error: ErrorObject): ErrorObject[] {
  return (error.params.branches as Branch[] | undefined)?.flat().flatMap(leaves) ?? [error];
}

function isKind({ keyword, instancePath }: ErrorObject, at: string): boolean {
  return instancePath === at && KINDS.includes(keyword);
}

function isUntyped({ keyword }: ErrorObject): boolean {
  return keyword === 'required' || KINDS.includes(keyword);
}

/** Whether an error is about a literal property, such as the tag of a discriminated union. */
function isTag({ keyword, instancePath }: ErrorObject, at: string): boolean {
  return LITERALS.includes(keyword) && instancePath.lastIndexOf('/') === at.length;
}

function isAtKey(at: string, key: string): (error: ErrorObject) => boolean {
  const pointer = `${at}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  return ({ instancePath, params }) =>
    instancePath === pointer || (instancePath === at && params.missingProperty === key);
}

/** One error that says what any branch would have taken at a place. */
function merge(errors: ErrorObject[]): ErrorObject {
  const first = errors[0] as ErrorObject;
  if (first.keyword === 'required') return first;
  const literals = errors.filter(({ keyword }) => LITERALS.includes(keyword));
  const types = errors.filter(({ keyword }) => keyword === 'type');
  const params = {
    allowedValues: literals.flatMap(({ params }) => params.allowedValues ?? [params.allowedValue]),
    type: types.flatMap(({ params }) => params.type),
  };
  if (literals.length === 0 && types.length === 0) return first;
  return { ...first, keyword: literals.length >= types.length ? 'enum' : 'type', params };
}
