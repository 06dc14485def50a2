import { type Decision, type JSONSchema, someNode } from '@samewise/schema';
import { withRevivals } from './blame-revivals.js';
import { domainOf, hasTypeAfterType, inputsAt, inputsOf, type Option } from './branches.js';
import { supportOf } from './copy.js';
import { basisOf } from './internals.js';
import { type ArkKit, hasMessages } from './kit.js';
import { descriptionOf, messageOf } from './messages.js';
import type { Discriminant, Node, Union } from './nodes.js';

type Report = Extract<Decision, { issuePath: unknown }>;
type Choice = Extract<Decision, { cases: unknown }>;

/** The keywords that can fail once ArkType has chosen a branch by its input. */
const LATE = ['x-after', 'x-checks', '$ref'];

/**
 * Where ArkType reports the failure of a union, and in which words. It narrows the branches by the
 * type or the value at one path after another. It reports inside the last one left, at the path
 * that leaves none, or else at the union.
 */
export function blameOf(
  root: Union,
  options: Option[],
  kit: ArkKit,
): { decision: Decision; messages: string[] } {
  const indexes = new Map(
    options.flatMap(({ branches }, index) => branches.map(({ id }) => [id, index] as const)),
  );
  const hasWordedOption = options.some(({ schema }) => hasMessages(schema));
  // A sentence that ArkType makes of a description starts with the member that it is about.
  const isShallow = !root.references.some(({ meta }) => meta.message !== undefined);
  const messages = new Set<string>();

  function decide(union: Union, branches: Node[]): Decision {
    const { discriminant } = union;
    if (!discriminant) return reportUnion(union, branches);
    const { kind, path, cases } = discriminant;
    const { default: hasDefault, ...listed } = cases;
    const choice: Choice = {
      path: path.map((key) => (typeof key === 'number' ? key : String(key))),
      by: kind === 'domain' ? 'type' : 'value',
      cases: [],
      otherwise: hasDefault
        ? reportUnion(union, branches)
        : reportMiss(union, branches, discriminant),
    };
    // ArkType 2 reports at the path even where the value has none.
    if (path.length > 0 && supportOf(root) !== 'older')
      choice.unreachable = reportAll(union, branches);
    for (const [text, node] of Object.entries(listed)) {
      const key = parseCase(text);
      const decision = decideCase(node, branches, (branch) => fitOf(branch, discriminant, key));
      if (key !== undefined)
        choice.cases.push([typeof key === 'bigint' ? `${key}` : key, decision]);
    }
    if (kind === 'domain') choice.cases = withRevivals(choice, root, options);
    return choice;
  }

  /** A case holds copies of its branches without what it has decided, so they are found again. */
  function decideCase(node: Node | true, branches: Node[], fit: (branch: Node) => Fit): Decision {
    const possible = branches.filter((branch) => fit(branch) !== 'no');
    if (node !== true && node.kind === 'union') return decide(node, possible);
    const certain = possible.filter((branch) => fit(branch) === 'yes');
    const chosen = certain.length > 0 ? certain : possible;
    const [only = reportImpossible(chosen), ...others] = indexesOf(chosen);
    return others.length > 0 ? [only, ...others] : only;
  }

  function reportMiss(union: Union, branches: Node[], { path }: Discriminant): Decision {
    const { meta } = union;
    if (descriptionOf(meta) !== undefined) return report([], missMessageOf(union, kit));
    if (path.length > 0) {
      const miss = { kind: 'discriminant', meta: { message: meta.message } };
      return report(path.map(String), messageOf(miss, kit));
    }
    const isListed = union.branches.some((branch) => descriptionOf(branch.meta) !== undefined);
    return isListed ? reportAll(union, branches) : report([], missMessageOf(union, kit));
  }

  /** One issue for the failures of some branches. */
  function reportAll(union: Union, branches: Node[]): Report {
    const own = report([], messageOf(union, kit));
    if (union.meta.message !== undefined) return own;
    const valueMessage = valueMessageOf(branches, kit);
    if (valueMessage !== undefined) messages.add(valueMessage);
    return {
      ...own,
      ...(valueMessage !== undefined && { valueMessage }),
      ...(mayShare(branches, valueMessage) && {
        tried: indexesOf(branches),
        ...(isShallow && { isShallow }),
      }),
    };
  }

  /** A branch with no option fails too, so its message must be one that the others have. */
  function mayShare(branches: Node[], valueMessage: string | undefined): boolean {
    const tried = indexesOf(branches).map((index) => options[index]?.schema ?? {});
    const isShared = (message: string | undefined): boolean =>
      message !== valueMessage && tried.every((schema) => holdsMessage(schema, message));
    const impossible = branches.filter(({ id }) => !indexes.has(id));
    return hasWordedOption && impossible.every((branch) => isShared(basisMessageOf(branch, kit)));
  }

  /** As `reportAll`, where a branch may take the value and then fail inside. */
  function reportUnion(union: Union, branches: Node[]): Decision {
    const late = indexesOf(branches.filter(({ tfs }) => tfs)).filter((index) =>
      someNode(options[index]?.schema ?? {}, (node) => LATE.some((keyword) => keyword in node)),
    );
    const whole = { ...reportAll(union, branches), ...(late.length > 0 && { late }) };
    const isPiped = options.some((option) => option.isPiped);
    const unmarked = indexesOf(
      branches.filter((branch) => (isPiped && !branch.tfs) || hasTypeAfterType(branch)),
    );
    return unmarked.length > 0 ? [whole, ...unmarked] : whole;
  }

  /** No request can match these branches, so they have no option, and fail as a whole. */
  function reportImpossible([branch]: Node[]): Report {
    return report([], branch && basisMessageOf(branch, kit));
  }

  function report(issuePath: string[], message: string | undefined): Report {
    if (message === undefined) return { issuePath };
    messages.add(message);
    return { issuePath, message };
  }

  function indexesOf(branches: Node[]): number[] {
    return [...new Set(branches.flatMap(({ id }) => indexes.get(id) ?? []))];
  }

  const decision = decide(root, root.branches);
  return { decision, messages: [...messages] };
}

/** Whether a decision only goes by the type of the value, as a client does by itself. */
export function isByTypeAlone(decision: Decision): boolean {
  if (typeof decision !== 'object' || !('cases' in decision)) return false;
  const { path, by, cases, otherwise } = decision;
  const ends = [otherwise, ...cases.map(([, each]) => each)];
  const isPlain = (end: Decision): boolean =>
    typeof end === 'number' || ('issuePath' in end && !end.late);
  // With no case of their own, objects are reported at the union.
  const entersObjects = cases.some(([type, end]) => type === 'object' && typeof end === 'number');
  return path.length === 0 && by === 'type' && ends.every(isPlain) && entersObjects;
}

/** The message with which a decision refuses a value that is of no case. */
export function missMessageIn(decision: Decision): string | undefined {
  if (typeof decision === 'number' || Array.isArray(decision)) return undefined;
  if ('otherwise' in decision) return missMessageIn(decision.otherwise);
  return 'issuePath' in decision ? (decision.message ?? decision.valueMessage) : undefined;
}

type Fit = 'yes' | 'no' | 'maybe';

/** Whether a branch takes the type or the value of a case at the discriminant's path. */
function fitOf(branch: Node, { kind, path }: Discriminant, key: unknown): Fit {
  const domain = kind === 'domain' ? key : key === null ? 'null' : typeof key;
  const fit = (input: Node): Fit => {
    if (domainOf(input) === undefined) return 'maybe';
    if (domainOf(input) !== domain) return 'no';
    if (kind === 'domain') return 'yes';
    if (input.kind !== 'unit') return 'maybe';
    return input.unit === key ? 'yes' : 'no';
  };
  const fits = inputsAt(branch, path)?.map(fit) ?? ['maybe'];
  return (['yes', 'maybe'] as const).find((each) => fits.includes(each)) ?? 'no';
}

/** A case is named by its value as code. It gives nothing for a value that no request holds. */
function parseCase(text: string): unknown {
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The message for a value that is of no case. */
function missMessageOf({ meta }: Union, kit: ArkKit): string | undefined {
  return messageOf({ kind: 'discriminant', meta }, kit);
}

/** Where each branch refuses a value itself, ArkType says once what they all say it must be. */
function valueMessageOf(branches: Node[], kit: ArkKit): string | undefined {
  const rules = branches.flatMap(inputsOf).flatMap((input) => {
    const refinements = input.kind === 'intersection' ? input.refinements : [];
    return [basisOf(input) ?? input, ...refinements.filter(({ kind }) => kind !== 'structure')];
  });
  const [first, ...others] = rules.map(({ meta }) =>
    messageOf({ kind: 'union', meta: { ...meta, message: undefined } }, kit),
  );
  return others.every((message) => message === first) ? first : undefined;
}

/** The message for a value that is not of a branch's kind. */
function basisMessageOf(branch: Node, kit: ArkKit): string | undefined {
  const [input] = inputsOf(branch);
  return input && messageOf(basisOf(input) ?? input, kit);
}

function holdsMessage(schema: JSONSchema, text: string | undefined): boolean {
  return someNode(schema, (node) => !!node['x-messages']?.some(({ message }) => message === text));
}
