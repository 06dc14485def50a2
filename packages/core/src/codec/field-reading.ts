import type { Path, PathIssue } from '../errors/issue.js';
import type { FieldLimits } from './field-tree.js';

/** The state of one pass over the fields of a query or a form. */
export interface Reading {
  /** A form leaves out an unticked box and an empty list. */
  isForm: boolean;
  limits: FieldLimits;
  issues: PathIssue[];
  /** Where reading is now. */
  path: Path;
  /** How much of `limits.jsonValues` is used. */
  jsonValues: number;
  /**
   * Whether the object being read could have been a string. Its JSON would be taken for one, so
   * OpenAPI clients send its keys in brackets, and each list in it as JSON.
   */
  isBesideText: boolean;
}

/** Records why the value at the current path cannot be read. */
export function addIssue({ issues, path }: Reading, message: string): void {
  issues.push({ path: [...path], message });
}
