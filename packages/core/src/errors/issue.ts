/** A part of a request that a schema can describe. */
export type Part = 'params' | 'query' | 'headers' | 'body';

export const PARTS: readonly Part[] = ['params', 'query', 'headers', 'body'];

export type Path = (string | number)[];

/** An issue, before it is known which part it is in. */
export type PathIssue = Omit<Issue, 'in'>;

/** One thing that is wrong with a request. */
export interface Issue {
  in: Part;
  path: Path;
  message: string;
}
