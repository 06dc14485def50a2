/** A regular expression that matches a whole text, of any of some forms. */
export function whole(forms: string[], flags = ''): RegExp {
  const source = forms.join('|');
  return new RegExp(source.includes('|') ? `^(?:${source})$` : `^${source}$`, flags);
}

/** The source of a regular expression that matches some codes of one length, by their last letter. */
export function oneOfCodes(codes: string[]): string {
  const endings = new Map<string, string>();
  for (const code of codes) {
    const start = code.slice(0, -1);
    endings.set(start, (endings.get(start) ?? '') + code.slice(-1));
  }
  return `(?:${[...endings].map(([start, letters]) => `${start}[${letters}]`).join('|')})`;
}

/** Reads a table whose keys each list several names, apart by spaces. */
export function byName<Value>(table: Record<string, Value>): Map<string, Value> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) =>
      names.split(' ').map((name) => [name, value]),
    ),
  );
}
