import type { StandardSchemaV1 } from '@standard-schema/spec';

/** A part of a request that a schema can describe. */
export type Part = 'params' | 'query' | 'headers' | 'body';

export const PARTS: readonly Part[] = ['params', 'query', 'headers', 'body'];

export type Path = (string | number)[];

/** One thing that is wrong with a request. */
export interface Issue {
  in: Part;
  path: Path;
  message: string;
}

/** An issue, before it is known which part it is in. */
export type Fault = Omit<Issue, 'in'>;

/** Keeps of a library's issue what every library has. The rest may hold the input. */
export function toFault({ path = [], message }: StandardSchemaV1.Issue): Fault {
  return {
    path: Array.from(path, (segment) => {
      const key = typeof segment === 'object' && segment !== null ? segment.key : segment;
      return typeof key === 'number' ? key : String(key);
    }),
    message: String(message),
  };
}

/** A fault in one line, such as `items.0.price: Must be at least 0`. */
export function describeFault({ path, message }: Fault): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}
