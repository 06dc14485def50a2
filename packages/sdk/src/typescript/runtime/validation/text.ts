import { isJSON } from '../../../../../core/src/codec/media-type.js';
import { BOOLEANS, DECIMAL } from '../../../../../core/src/codec/words.js';
import { parseJSON } from '../json.js';
import type { Api, Schema } from '../route.js';
import { createScope } from './evaluate.js';
import type { Scope } from './scope.js';
import { isMismatch, unsure, type Verdict } from './verdict.js';

/** What is special to one of the parts that travel as text. */
export interface TextPart {
  isForm?: boolean;
  /** The items of a text, where the server may read it as a list. */
  split?: ((text: string) => string[]) | undefined;
  mayBeAdded?(key: string): boolean;
}

/**
 * A scope for a path, a query, headers or a form. The server reads their text as its schema wants
 * it, so a member fails only if every reading of it does.
 */
export function createTextScope(api: Api, { isForm, split, mayBeAdded }: TextPart = {}): Scope {
  const exact = createScope(api);
  const scope = createScope(api, {
    isText: true,
    evaluateMember,
    mayBeDropped: isBlank,
    mayBeAdded: (key, schema) => (isForm ? isFilledIn(schema) : (mayBeAdded?.(key) ?? false)),
  });
  const filling = new Set<Schema>();
  const passes = (schema: Schema, value: unknown): boolean => !exact.evaluate(schema, value).fails;

  function evaluateMember(schema: Schema, value: unknown): Verdict {
    if (value === null) return exact.evaluate(schema, value);
    if (value instanceof Blob) return evaluateFile(schema, asSent(value));
    return typeof value === 'object'
      ? evaluateContainer(schema, value)
      : evaluateText(schema, value);
  }

  function evaluateText(schema: Schema, value: unknown): Verdict {
    const verdict = exact.evaluate(schema, value);
    if (!verdict.fails) return verdict;
    const text = String(value);
    if (verdict.isOfType && isBlank(text)) return unsure();
    const readings = readingsOf(text, verdict.isOfType);
    const others = readings.map((reading) => exact.evaluate(schema, reading));
    if (split) others.push(createTextScope(api).evaluate(schema, split(text)));
    if (others.some(({ fails }) => !fails) || readings.some((each) => passes(schema, [each])))
      return unsure();
    // "200" is too large, which says more than that it is no number.
    return [verdict, ...others].find(({ failures }) => !failures.some(isMismatch)) ?? verdict;
  }

  function evaluateFile(schema: Schema, file: Blob): Verdict {
    const verdict = exact.evaluate(schema, file);
    if (!verdict.fails) return verdict;
    // With no name it may be text, or absent. Where no file is wanted, one of JSON is its value.
    const isNameless = (file as File).name === '';
    const isWanted = verdict.failures.every(({ keyword }) => keyword === 'x-checks');
    const mayBeValue = !isWanted && isJSON(file.type.replace(/;.*/, ''));
    return isNameless || mayBeValue || passes(schema, [file]) ? unsure() : verdict;
  }

  function evaluateContainer(schema: Schema, container: object): Verdict {
    const verdict = scope.evaluate(schema, container);
    if (!verdict.fails) return verdict;
    // A blank member may be dropped, and then counts for nothing.
    const failsAsWhole = verdict.failures.every(({ path }) => path.length === 0);
    if (failsAsWhole && Object.values(container).some(isBlank)) return unsure();

    const isMistyped = verdict.failures.some(isMismatch);
    if (!Array.isArray(container)) return isMistyped && isIndexed(container) ? unsure() : verdict;
    // One item may be read as the whole. Of a form's repeated boolean, the last counts.
    const isWhole = container.length === 1 && (isMistyped || mayBeJSONList(container[0]));
    const isCheckbox = isForm && isMistyped && container.length > 1 && passes(schema, true);
    return isWhole || isCheckbox ? unsure() : verdict;
  }

  /** The server fills in a form's required booleans and lists, also inside required objects. */
  function isFilledIn(schema: Schema): boolean {
    if (passes(schema, false) || passes(schema, [])) return true;
    if (filling.has(schema)) return false;
    filling.add(schema);
    const { fails, isUnsure } = scope.evaluate(schema, {});
    filling.delete(schema);
    return !fails && isUnsure;
  }

  return scope;
}

/** A file as the server gets it. */
export function asSent(file: Blob, type = file.type || 'application/octet-stream'): Blob {
  return file.type === type ? file : new File([file], (file as File).name ?? 'blob', { type });
}

/** All that the server may take a text for. Where a string is wanted, its spaces stay. */
function readingsOf(text: string, mayBeTrimmed: boolean): unknown[] {
  const word = text.trim();
  const readings = [
    text,
    DECIMAL.test(word) ? Number(word) : undefined,
    BOOLEANS.get(word.toLowerCase()),
    parseJSON(word),
    mayBeTrimmed ? word : undefined,
  ];
  return [...new Set(readings)].filter((reading) => reading !== undefined);
}

function isBlank(value: unknown): boolean {
  return typeof value === 'string' && !value.trim();
}

/** `a[0]=x` is a list to a schema that wants one. */
function isIndexed(object: object): boolean {
  const keys = Object.keys(object);
  return keys.length > 0 && keys.every((key) => /^\d+$/.test(key));
}

function mayBeJSONList(value: unknown): boolean {
  return typeof value === 'string' && /^\s*(?:\[|null)/.test(value);
}
