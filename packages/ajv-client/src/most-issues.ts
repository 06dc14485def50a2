/** An error lists this many issues, as the server's does by default. */
export const MOST_ISSUES = 100;
