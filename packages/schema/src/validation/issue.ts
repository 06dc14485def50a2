import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { PathIssue } from './path-issue.js';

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
