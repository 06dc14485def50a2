import type { StandardSchemaV1 } from '@standard-schema/spec';

/** An issue at a place in a value. */
export interface PathIssue {
  path: (string | number)[];
  message: string;
}

/** Keeps of a library's issue what every library has. The rest may hold the input. */
export function toPathIssue({ path = [], message }: StandardSchemaV1.Issue): PathIssue {
  return {
    path: Array.from(path, (segment) => {
      const key = typeof segment === 'object' && segment !== null ? segment.key : segment;
      return typeof key === 'number' ? key : String(key);
    }),
    message: String(message),
  };
}

/** An issue in one line, such as `items.0.price: Must be at least 0`. */
export function describeIssue({ path, message }: PathIssue): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}
