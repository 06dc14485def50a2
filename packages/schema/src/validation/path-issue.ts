/** An issue at a place in a value. */
export interface PathIssue {
  path: (string | number)[];
  message: string;
}

/** An issue in one line, such as `items.0.price: Must be at least 0`. */
export function describeIssue({ path, message }: PathIssue): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}
