/** Refuses any of some options that is no whole number, or is below zero. */
export function expectCount(options: Record<string, number>): void {
  for (const [name, value] of Object.entries(options)) {
    if (Number.isSafeInteger(value) && value >= 0) continue;
    throw new TypeError(`${name} is ${value}. Use a whole number, 0 or more.`);
  }
}
