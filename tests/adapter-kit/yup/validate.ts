import type { ValidationResult } from 'samewise/schema';
import * as yup from 'yup';
import type { YupSchema } from './internals.js';

type Path = (string | number)[];

/** Runs Yup as its Standard Schema does, but names the paths that a client names. */
export async function validate(schema: YupSchema, value: unknown): Promise<ValidationResult> {
  try {
    return { value: await schema.validate(value, { abortEarly: false }) };
  } catch (error) {
    if (!yup.ValidationError.isError(error)) throw error;
    const errors = error.inner.length > 0 ? error.inner : [error];
    const issues = worthSaying(errors).flatMap((each) =>
      pathsOf(each).map((named) => {
        const path = upToAbsent(named, value);
        return { path, message: path === named ? each.message : 'Is required' };
      }),
    );
    return { issues };
  }
}

/** Yup holds a value of the wrong type to `oneOf` too. A client names the type alone. */
function worthSaying(errors: yup.ValidationError[]): yup.ValidationError[] {
  const mistyped = new Set(
    errors.filter(({ type }) => type === 'typeError').map(({ path }) => path),
  );
  return errors.filter(({ type, path }) => type !== 'oneOf' || !mistyped.has(path));
}

/** Yup writes a path as `a[0]["b.c"]`, and lists all unknown keys in one error at their object. */
function pathsOf({ path: text = '', params = {} }: yup.ValidationError): Path[] {
  const path = Array.from(text.matchAll(/\[(\d+)\]|\["(.*?)"\]|[^.[]+/g), ([key, index, quoted]) =>
    index ? Number(index) : (quoted ?? key),
  );
  const unknown = params.unknown ?? params.properties;
  if (typeof unknown !== 'string') return [path];
  return Object.keys(params.value ?? {})
    .filter((key) => `, ${unknown}, `.includes(`, ${key}, `))
    .map((key) => [...path, key]);
}

/** Yup makes up an absent object, and reports its fields. What is missing is the object. */
function upToAbsent(path: Path, root: unknown): Path {
  let value = root;
  for (const [depth, key] of path.entries()) {
    if (value === undefined) return path.slice(0, depth);
    value = (value as Record<string, unknown> | null)?.[key];
  }
  return path;
}
