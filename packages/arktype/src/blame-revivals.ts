// ArkType tells branches apart by the type of a value, which for text hangs on what the server revived.
import type { Decision } from '@samewise/schema';
import { domainOf, holdsNatives, inputsAt, inputsOf, type Option, revivalOf } from './branches.js';
import { basisOf } from './internals.js';
import type { Node, Union } from './nodes.js';

type Choice = Extract<Decision, { cases: unknown }>;
type Revival = 'date' | 'bigint';

/** The cases of a choice by type, with one for text that can be revived. */
export function withRevivals(choice: Choice, root: Union, options: Option[]): Choice['cases'] {
  const { path, otherwise } = choice;
  const held = root.branches.map((branch) => inputsAt(branch, path));
  const inputs = held.flatMap((each) => each ?? []);
  const hasImpossible = options.flatMap(({ branches }) => branches).length < root.branches.length;
  const mayStayText = hasImpossible || held.includes(undefined) || inputs.some(mayBeText);
  const cases = new Map(choice.cases);
  const asText = cases.get('string') ?? otherwise;
  for (const revival of new Set(inputs.flatMap((input) => revivalOf(input) ?? []))) {
    const revived = cases.get(revival === 'date' ? 'object' : revival) ?? otherwise;
    const either = inOptionOrder(revived, asText);
    const decideFor = (branch: Node): Decision => {
      const isRevived = revives(branch, path, revival);
      if (isRevived === undefined) return either;
      return isRevived ? revived : asText;
    };
    cases.set(revival, mayStayText ? (byClosest(options, path, decideFor) ?? either) : revived);
  }
  return [...cases];
}

/** Decides by the object that the server reads a value as, if each of them is one option. */
function byClosest(
  options: Option[],
  [key]: Choice['path'],
  decideFor: (branch: Node) => Decision,
): Decision | undefined {
  if (typeof key !== 'string') return undefined;
  const closest = [];
  for (const [option, { branches }] of options.entries()) {
    const [branch] = branches;
    const [input, other] = branches.flatMap(inputsOf).filter(isObject);
    if (other) return undefined;
    if (!branch || !input) continue;
    const properties = (input.kind === 'intersection' && input.structure?.inOrder) || [];
    const keys = properties.map((property) => String(property.key));
    closest.push({ option, keys, decision: decideFor(branch) });
  }
  return closest.length > 0 ? { closest } : undefined;
}

/** Whether the server revives the text at a path when it reads a value by one branch, if that is sure. */
function revives(branch: Node, path: Choice['path'], revival: Revival): boolean | undefined {
  const inputs = inputsAt(branch, path);
  if (!inputs) return holdsNatives(branch) ? undefined : false;
  if (!inputs.some((input) => revivalOf(input) === revival)) return false;
  return inputs.some(mayBeText) ? undefined : true;
}

/** Of two options that fit a value equally, the server reads it by the first. */
function inOptionOrder(one: Decision, other: Decision): Decision[] {
  const isLater = typeof one === 'number' && typeof other === 'number' && one > other;
  return isLater ? [other, one] : [one, other];
}

function mayBeText(input: Node): boolean {
  return (domainOf(input) ?? 'string') === 'string';
}

function isObject(input: Node): boolean {
  return basisOf(input)?.kind === 'domain' && domainOf(input) === 'object';
}
