// A loop over a plan meets every class and every constraint, so an engine cannot specialise it.
// These write out the common steps of one class, and call back into the loop for the rest.
// Names enter the code only as string literals, and all else as values in its scope.
import type { ValidationArguments } from 'class-validator';
import type { Members } from '../instance.js';
import type { Checker, Field, Filler, Plan } from '../plan.js';
import { recordResult } from './apply.js';
import type { Run } from './run.js';

let isForbidden = false;

/** Sets the scalars that need no conversion, and gives each other key to `assign`, in order. */
export function generateFiller(
  { fields }: Plan,
  assign: (instance: Members, source: Members, key: string) => void,
): Filler | undefined {
  const cases = fields.filter(isCopied).map(({ property }) => {
    const key = literal(property);
    return `case ${key}:
      value = source[${key}];
      if (typeof value === 'object' || value === undefined) break;
      if (typeof instance[${key}] !== 'function') instance[${key}] = value;
      continue;`;
  });
  return generate(
    { assign },
    `(instance, source) => {
      let value;
      for (const key of Object.keys(source)) {
        switch (key) { ${cases.join('\n')} }
        assign(instance, source, key);
      }
    }`,
  );
}

/** Runs the constraints of plain fields, and gives each other field to `check`, in order. */
export function generateChecker(
  { fields }: Plan,
  check: (field: Field, object: Members, run: Run) => void,
): Checker | undefined {
  const scope: Record<string, unknown> = { check };
  const constant = (value: unknown): string => {
    const name = `$${Object.keys(scope).length}`;
    scope[name] = value;
    return name;
  };
  const steps = fields.map((field) => {
    if (!isPlain(field)) return `check(${constant(field)}, object, run);`;
    const { property, name, targetName, conditions, sequence } = field;
    const names = `targetName: ${constant(targetName)}, property: ${literal(property)}`;
    const calls = sequence.map(({ test, word, constraints }) => {
      const report = (result: unknown, args: ValidationArguments, run: Run): void =>
        recordResult(result, () => word(args), run, name);
      return `args = { ${names}, object, value, constraints: ${constant(constraints)} };
        result = ${constant(test)}(value, args);
        if (result !== true) ${constant(report)}(result, args, run);`;
    });
    const applies = conditions[0] ? `${constant(conditions[0].holds)}(object, value)` : 'true';
    return `value = object[${literal(property)}]; if (${applies}) { ${calls.join('\n')} }`;
  });
  return generate(scope, `(object, run) => { let value, args, result; ${steps.join('\n')} }`);
}

function literal(name: string): string {
  return JSON.stringify(String(name));
}

function isCopied({ isRead, name, property, typing, transforms }: Field): boolean {
  return isRead && name === property && !typing && transforms.length === 0;
}

function isPlain({ nested, awaits, conditions, sequence }: Field): boolean {
  const isEveryRulePlain = sequence.every(({ each, validateIf }) => !each && !validateIf);
  return !nested && !awaits && conditions.length <= 1 && isEveryRulePlain;
}

function generate<Made>(scope: Record<string, unknown>, code: string): Made | undefined {
  if (isForbidden) return undefined;
  try {
    const make = new Function(...Object.keys(scope), `'use strict'; return ${code}`);
    return make(...Object.values(scope));
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
}
