/** A part of a request that a schema can describe. */
export type Part = Issue['in'];

export const PARTS: readonly Part[] = ['params', 'query', 'headers', 'cookies', 'body'];

export type Path = Issue['path'];

/** An issue, before it is known which part it is in. */
export type PathIssue = Omit<Issue, 'in'>;

/** One thing that is wrong with a request. */
export interface Issue {
  in: 'params' | 'query' | 'headers' | 'cookies' | 'body';
  path: (string | number)[];
  message: string;
}
