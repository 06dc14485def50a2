let hasWarned = false;

/** Says what a schema of Zod 3 gets, on the first use of one. */
export function warnOnce(): void {
  if (hasWarned) return;
  hasWarned = true;
  console.warn(
    'Samewise: found a Zod 3 schema. Handlers validate it in full and documents have its ' +
      'structure, but its JSON Schema may be looser than Zod, and lists a loss where it is. ' +
      'For exact JSON Schema, write it with Zod 4, which Zod 3.25 has as "zod/v4".',
  );
}
