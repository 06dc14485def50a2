import type { ErrorObject } from 'ajv';
import { blame } from './blame.js';
import { isRedundant } from './branches.js';
import {
  type CustomMessage,
  customMessagesOf,
  insideNullable,
  messagesAt,
} from './custom-messages.js';
import { referencedErrors, Visits } from './references.js';
import { UnionReasons } from './union-reason.js';

/** An error at its whole path, with what the schema's author wants said of it. */
export interface Cause extends ErrorObject {
  custom: CustomMessage[];
  /** The stage of a pipe that it comes from, where that stands apart. */
  stage: number;
}

/** The errors of a reference or of a union that are still to be read. */
interface Level {
  rest: Iterator<ErrorObject, undefined>;
  /** The path of the value, and of the keyword, of the nearest reference. */
  base: string;
  schemaBase: string;
  stage: number;
  union?: ErrorObject;
}

/** Several causes may make one issue, so this is well above the number of issues that are listed. */
const MOST_CAUSES = 2000;

/** The characters in the paths of all causes, since each path may be as long as the value. */
const MOST_CHARACTERS = 5_000_000;

/** The first errors that say most, each where the library would report it. */
export function causesOf(errors: ErrorObject[]): Cause[] {
  return atPositions(firstCauses(errors));
}

/** Looks through unions and references. */
function firstCauses(errors: ErrorObject[]): Cause[] {
  const causes: Cause[] = [];
  let characters = 0;
  const visits = new Visits();
  const reasons = new UnionReasons();
  // A value may be nested deeper than calls can be.
  const stack: Level[] = [{ rest: errors.values(), base: '', schemaBase: '', stage: 0 }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const error = top.rest.next().value;
    if (!error) continue;
    stack.push(top);
    const custom = customMessagesOf(error.params.isMerged && top.union ? top.union : error);
    const isWordedKey = error.propertyName !== undefined && custom.length > 0;
    if (isRedundant(error) && !isWordedKey) continue;
    const instancePath = top.base + error.instancePath;
    const referenced = referencedErrors(error);
    if (referenced) {
      const isNew = visits.add(referenced, instancePath);
      const place = { base: instancePath, schemaBase: error.schemaPath };
      if (isNew) stack.push({ ...place, rest: referenced.values(), stage: top.stage });
      continue;
    }
    const blamed = error.params.branches && !isWordedKey && (insideNullable(error) ?? blame(error));
    if (blamed) {
      const stage = top.stage + (error.params.blame?.stage ?? 0);
      stack.push({ ...top, rest: blamed.values(), stage, union: error });
      continue;
    }
    const params = isWordedKey ? { propertyName: error.propertyName } : error.params;
    const schemaPath = top.schemaBase + error.schemaPath;
    const message = reasons.messageFor(error);
    causes.push({ ...error, instancePath, schemaPath, params, message, custom, stage: top.stage });
    characters += instancePath.length;
    if (causes.length >= MOST_CAUSES || characters > MOST_CHARACTERS) break;
  }
  return causes;
}

/** Moves a tuple's wrong length to the items that are missing, or to the first that is extra. */
function atPositions(errors: Cause[]): Cause[] {
  const tuples = new Set(errors.filter(({ keyword }) => keyword === 'x-positions').map(nodeOf));
  return errors.flatMap((error) => {
    const { keyword, params } = error;
    if (keyword !== 'x-positions') {
      const isMoved = /^(?:min|max)?items$/i.test(keyword) && tuples.has(nodeOf(error));
      return isMoved ? [] : [error];
    }
    const { min, max, length } = params;
    if (length > max)
      return [{ ...error, keyword: 'additionalProperties', params: { additionalProperty: max } }];
    return Array.from({ length: min - length }, (_, index) => ({
      ...error,
      keyword: 'required',
      params: { missingProperty: length + index },
      custom: messagesAt(error.parentSchema, keyword).filter(
        ({ key }) => key === String(length + index),
      ),
    }));
  });
}

/** Tells which node of the schema failed on which part of the value. */
function nodeOf({ instancePath, schemaPath }: ErrorObject): string {
  return `${instancePath} ${schemaPath.slice(0, schemaPath.lastIndexOf('/'))}`;
}
