import type { Issue } from '@samewise/core';
import { pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { type Cause, causesOf } from './causes.js';
import { messageOf } from './messages.js';
import { keyOf } from './paths.js';
import { type Rule, ruleOf } from './rule.js';

/** An issue, before it is known which part it is in. */
export interface PathIssue extends Omit<Issue, 'in'>, Rule {
  /** Whether the message is that of the schema's author. */
  isCustom?: boolean;
}

/** A keyword that leads from a value to its members. */
const TO_MEMBER = /\/(?:properties|additionalProperties|items|prefixItems)(?=\/)/;

/** More than any one stage of a pipe makes. */
const MOST_CHANGES = 100;

/** Turns Ajv's errors into the server's: one for each cause, at the path of the value that failed. */
export function toIssues(errors: ErrorObject[], value: unknown): PathIssue[] {
  const issues = new Map<string, Ranked>();
  for (const causes of byPlace(causesOf(errors))) {
    const said = worthSaying(reached(causes));
    const firstOrder = Math.min(...said.filter(isWorded).map(orderOf));
    for (const { cause, message } of inOrder(said)) {
      const path = pathOf(cause, value);
      const key = JSON.stringify([path, message]);
      if (issues.has(key)) continue;
      const isCustom = isWorded(cause);
      const rank = isCustom ? firstOrder : Number.MAX_SAFE_INTEGER;
      issues.set(key, { issue: { path, message, ...ruleOf(cause), isCustom }, rank });
    }
  }
  return customFirst([...issues.values()]);
}

/** An issue, and its place among those of its path. */
interface Ranked {
  issue: PathIssue;
  rank: number;
}

/** A key and its value fail apart, but at one path. There too the author's words come first, in order. */
function customFirst(issues: Ranked[]): PathIssue[] {
  const paths = new Map<string, Ranked[]>();
  for (const ranked of issues) {
    const key = JSON.stringify(ranked.issue.path);
    paths.set(key, [...(paths.get(key) ?? []), ranked]);
  }
  return [...paths.values()]
    .flatMap((own) => own.sort((a, b) => a.rank - b.rank))
    .map(({ issue }) => issue);
}

function byPlace(causes: Cause[]): Iterable<Cause[]> {
  const places = new Map<string, Cause[]>();
  for (const cause of causes) {
    const place = JSON.stringify([cause.instancePath, ...keyOf(cause)]);
    const others = places.get(place) ?? [];
    others.push(cause);
    places.set(place, others);
  }
  return places.values();
}

/** A change of a value that has failed may give the wrong type. Nothing from there on is news. */
function reached(causes: Cause[]): Cause[] {
  const earliest = Math.min(...causes.map(stageOf));
  const mistyped = causes.filter(({ keyword }) => /^(?:type|x-native)$/.test(keyword)).map(stageOf);
  const end = Math.max(earliest + 1, Math.min(...mistyped));
  const kept = causes.filter((cause) => stageOf(cause) < end);
  // Its stage does not show that a rule runs after the whole list or object has been changed.
  const first = Math.min(...kept.map(orderOf));
  const isLate = earliest === 0 && kept.every(({ schemaPath }) => schemaPath.includes('/x-after/'));
  const isEarlier = (cause: Cause): boolean =>
    (isLate || cause.keyword !== 'type') && isWorded(cause) && orderOf(cause) < first;
  return causes.filter((cause) => stageOf(cause) < end || isEarlier(cause) || isAlways(cause));
}

/** Leaves out those of one place's causes that another makes plain. */
function worthSaying(causes: Cause[]): Cause[] {
  const telling = new Set(mostTelling(causes));
  return causes.filter((cause) => telling.has(cause) || isAlways(cause));
}

function mostTelling(causes: Cause[]): Cause[] {
  const having = (keyword: string): Cause[] => causes.filter((each) => each.keyword === keyword);
  // "Must be a date" says more than the type and the pattern that carry one.
  const natives = having('x-native').map(({ stage }) => stage);
  if (natives.length > 0)
    return causes.filter((cause) => !isCarrier(cause) || cause.stage < Math.min(...natives));
  // The author's words for a key say more than that it is not allowed.
  if (having('propertyNames').length > 0 && causes.some(isWorded)) return causes.filter(isWorded);
  // What a value of the wrong type also fails is no news.
  const mistyped = having('type');
  if (mistyped.length === 0) return causes;
  const first = Math.min(...mistyped.map(orderOf));
  const tellsType = (cause: Cause): boolean => mistyped.includes(cause) || isWorded(cause);
  return causes.filter(
    (cause) => orderOf(cause) < first || (tellsType(cause) && orderOf(cause) === first),
  );
}

/** A list of types is another rule's, as one type carries a date, a bigint or a file. */
function isCarrier({ keyword, params }: Cause): boolean {
  return keyword === 'pattern' || (keyword === 'type' && !Array.isArray(params.type));
}

/** The messages of one place, with the author's in the order of their rules, as the server has them. */
function inOrder(causes: Cause[]): { cause: Cause; message: string }[] {
  const worded = causes
    .flatMap((cause) => cause.custom.map(({ message, order = 0 }) => ({ cause, message, order })))
    .sort((a, b) => turnOf(a.cause) - turnOf(b.cause) || a.order - b.order);
  const others = causes.filter((cause) => !isWorded(cause));
  return [...worded, ...others.map((cause) => ({ cause, message: messageOf(cause) }))];
}

function isWorded({ custom }: Cause): boolean {
  return custom.length > 0;
}

function isAlways({ custom }: Cause): boolean {
  return custom.some(({ always }) => always);
}

/** A rule that always runs waits for no change, so within its stage its `order` places it. */
function turnOf(cause: Cause): number {
  return isAlways(cause) ? cause.stage * MOST_CHANGES : stageOf(cause);
}

/** How many stages the value had passed, and how many times it was changed, before it failed. */
function stageOf({ schemaPath, stage }: Cause): number {
  const ownPath = schemaPath.split(TO_MEMBER).pop() ?? '';
  return stage * MOST_CHANGES + ownPath.split('/x-after/').length - 1;
}

function orderOf({ custom }: Cause): number {
  return custom[0]?.order ?? 0;
}

/** A pointer does not tell an index from a key, so the value is asked. */
function pathOf(error: ErrorObject, root: unknown): PathIssue['path'] {
  let value = root;
  const path = pointerKeys(error.instancePath).map((key) => {
    // Inside a string, the path is that of the JSON which the string holds.
    const isIndex = (Array.isArray(value) || typeof value !== 'object') && /^\d+$/.test(key);
    value = typeof value === 'object' ? (value as Record<string, unknown>)?.[key] : undefined;
    return isIndex ? Number(key) : key;
  });
  return [...path, ...keyOf(error)];
}
