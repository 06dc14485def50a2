/** What samples are made of, and are changed with: every digit, and a few of each other kind. */
export const CHARACTERS: string[] = [...'1023456789afzAFZ -+.,:/_(=é€'];

const TOKEN = /\(\?[:=!]|\[(?:\\.|[^\]])*\]|\\.|\{[\d,]+\}|[\s\S]/g;
const QUANTIFIERS: Record<string, string> = { '?': '{0,1}', '*': '{0,}', '+': '{1,}' };

/**
 * Texts that take each branch of a regular expression, and each end of its counts: at most `limit`.
 * Lookaheads and backreferences are passed over, so a few samples may not match.
 */
export function samplesOf(source: string, flags: string, limit = Infinity): string[] {
  const tokens = (source.match(TOKEN) ?? []).reverse();

  function alternatives(): string[] {
    const samples = sequence();
    while (tokens.pop() === '|') samples.push(...sequence());
    return samples.slice(0, limit);
  }

  function sequence(): string[] {
    let samples = [''];
    while (tokens.length > 0 && tokens.at(-1) !== '|' && tokens.at(-1) !== ')')
      samples = joined(samples, repeated(atom(tokens.pop() as string)));
    return samples;
  }

  function atom(token: string): string[] {
    if (!token.startsWith('(')) return [characterOf(token, flags)];
    const inside = alternatives();
    return token === '(?=' || token === '(?!' ? [''] : inside;
  }

  function repeated(samples: string[]): string[] {
    const next = tokens.at(-1) ?? '';
    const [, min, comma, max] = /^\{(\d+)(,?)(\d*)\}$/.exec(QUANTIFIERS[next] ?? next) ?? [];
    if (min === undefined) return samples;
    tokens.pop();
    const least = Number(min);
    const most = comma ? Number(max || least + 1) : least;
    const longest = samples.map((sample) => sample.repeat(most));
    return [...new Set([...longest, (samples[0] ?? '').repeat(least)])];
  }

  return [...new Set(alternatives())];
}

/** Each start and each end, in as few texts as can be. */
function joined(starts: string[], ends: string[]): string[] {
  const length = Math.max(starts.length, ends.length);
  return Array.from({ length }, (_, at) => `${starts[at] ?? starts[0]}${ends[at] ?? ends[0]}`);
}

function characterOf(token: string, flags: string): string {
  if (token === '\\d') return '1';
  if (/^(?:[$^]|\\[b1-9])$/.test(token)) return '';
  if (/^\\?[^\w.]$|^\w$/.test(token)) return token.slice(-1);
  const regex = new RegExp(token, flags);
  const listed = token.replace(/\\u(\w{4})/g, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
  return [...CHARACTERS, ...listed].find((character) => regex.test(character)) ?? '';
}
