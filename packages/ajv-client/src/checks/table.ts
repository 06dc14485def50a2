import type { Check, Step } from '@samewise/schema';

/** A check that is ready to run: it returns why a value fails, in words fit for a form. */
export type RunCheck = (value: unknown) => string | undefined;

/** A step that is ready to run. It returns a new value, or throws to fail. */
export type RunStep = (value: unknown) => unknown;

/** A row for each name and for no other. It is given its arguments once, when a schema compiles. */
export type Table<Rows extends Check | Step, Run> = {
  [Row in Rows as Row['name']]: (row: Row, table: PartialTable<Run>) => Run;
};

/** Some of a table's rows, by name. */
export type PartialTable<Run> = Record<string, (row: never, table: PartialTable<Run>) => Run>;

/** Prepares the check of a name. */
export type CheckRow<Name> = (row: CheckOf<Name>) => RunCheck;

/** Prepares the step of a name. `table` has the steps that it holds. */
export type StepRow<Name> = (row: StepOf<Name>, table: PartialTable<RunStep>) => RunStep;

/** The check of a name. */
export type CheckOf<Name> = Extract<Check, { name: Name }>;

/** The step of a name. */
export type StepOf<Name> = Extract<Step, { name: Name }>;
