import type { Source } from './source.js';

/** What OpenAI, Anthropic, Google and MCP all take. */
const LEGAL = /^[A-Za-z_][\w-]{0,63}$/;
const LONGEST = 64;

/** Gives each source a legal name of its own: the one that it asks for, or `module_handler`. */
export function nameTools(sources: Source[]): Map<Source, string> {
  const owners = new Map<string, Source>();
  for (const source of sources) {
    const name = source.operation.tool?.name;
    if (name === undefined) continue;
    if (!LEGAL.test(name)) {
      throw new TypeError(
        `The tool name "${name}" of ${source.label} is not legal. Use up to ${LONGEST} letters, digits, "_" and "-", and begin with a letter.`,
      );
    }
    const owner = owners.get(name);
    if (owner)
      throw new TypeError(`${owner.label} and ${source.label} both have the tool name "${name}".`);
    owners.set(name, source);
  }

  function derive(source: Source): string {
    const stem = source.label.replace(/[^\w-]/gu, '_').replace(/^(?=[\d-])/, '_');
    for (let count = 1; ; count++) {
      const suffix = count === 1 ? '' : `_${count}`;
      const name = stem.slice(0, LONGEST - suffix.length) + suffix;
      if (owners.has(name)) continue;
      owners.set(name, source);
      return name;
    }
  }
  return new Map(sources.map((source) => [source, source.operation.tool?.name ?? derive(source)]));
}
