/**
 * Finds the options that `owner` does not have, since a misspelt one would be ignored. It throws at
 * the first, or warns of each where a throw would break working programs.
 */
export function checkOptions(
  owner: string,
  options: object,
  known: string[],
  errorMode: 'throw' | 'warn',
): void {
  for (const name of Object.keys(options).filter((key) => !known.includes(key))) {
    const message = `"${name}" is no option of ${owner}. Use: ${known.join(', ')}.`;
    if (errorMode === 'throw') throw new TypeError(message);
    console.warn(`Samewise: ${message}`);
  }
}
