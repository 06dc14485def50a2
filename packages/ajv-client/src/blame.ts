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

  if (branches.length === 0) return undefined;
  if (fitting.length === 0) return [merge(leavesOf(branches).filter((error) => isKind(error, at)))];
  const without = (test: (error: ErrorObject) => boolean): Branch[] =>
    fitting.filter((branch) => !misfits(branch, test));

  if (!rule) return onlyOf(fitting) ?? onlyOf(without((error) => isTag(error, at)));
  if ('paths' in rule) return narrow(fitting, at, rule.paths);
  if ('key' in rule) {
    const isTagged = isAtKey(at, rule.key);
    return without(isTagged)[0] ?? [merge(leavesOf(fitting).filter(isTagged))];
  }
  if (!rule.unsure)
    return onlyOf(without((error) => isUntyped(error) || rule.typed.includes(error.keyword)));
  const inner = without(
    ({ keyword, params }) =>
      keyword === 'required' || (keyword === 'type' && params.type !== 'integer'),
  );
  return [{ ...union, params: {} }, ...inner.flat()];
}

/** Rules branches out by what each path holds, until one is left. */
function narrow(branches: Branch[], at: string, [path, ...later]: string[][]): Branch | undefined {
  if (!path || branches.length === 1) return onlyOf(branches);
  const parent = path.slice(0, -1).reduce(pointerTo, at);
  const isWrong = (error: ErrorObject): boolean =>
    isKind(error, path.reduce(pointerTo, at)) ||
    (error.instancePath === parent && error.params.missingProperty === path.at(-1));
  const left = branches.filter((branch) => !misfits(branch, isWrong));
  return left.length > 0 ? narrow(left, at, later) : [merge(leavesOf(branches).filter(isWrong))];
}

function pointerTo(parent: string, key: string): string {
  return `${parent}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function onlyOf(branches: Branch[]): Branch | undefined {
  return branches.length === 1 ? branches[0] : undefined;
}

/** Whether a branch fails in a certain way. A union inside it must fail so in every branch. */
function misfits(branch: Branch, test: (error: ErrorObject) => boolean): boolean {
  return branch.some((error) => {
    // What is wrong with a key says nothing of the kind of its object.
    if (error.propertyName !== undefined) return false;
    const inner: Branch[] | undefined = error.params.branches;
    return inner ? !error.params.passed && inner.every((each) => misfits(each, test)) : test(error);
  });
}

function leavesOf(branches: Branch[]): ErrorObject[] {
  return branches
    .flat()
    .flatMap((error) => (error.params.branches ? leavesOf(error.params.branches) : error));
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
  const pointer = pointerTo(at, key);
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
  const native = errors.find(({ keyword }) => keyword === 'x-native');
  if (native || literals.length + types.length === 0) return native ?? first;
  return { ...first, keyword: literals.length >= types.length ? 'enum' : 'type', params };
}
