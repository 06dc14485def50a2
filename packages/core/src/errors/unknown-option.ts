/** Throws at an option that `owner` does not have, since a misspelt one would be ignored. */
export function refuseUnknownOptions(owner: string, options: object, known: string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown)
    throw new TypeError(`"${unknown}" is no option of ${owner}. Use: ${known.join(', ')}.`);
}
