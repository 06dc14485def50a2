/** Whether a value is a token of HTTP (RFC 9110, 5.6.2), as the name of a header or a cookie must be. */
export function isToken(value: unknown): boolean {
  return typeof value === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(value);
}
