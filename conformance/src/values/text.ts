import type { JSONSchema } from '@samewise/schema';
import randexp from 'randexp';
import { STRINGS } from './awkward.js';
import type { Dice } from './dice.js';

// Its types declare a `default` member that its CommonJS module lacks.
const RandExp = randexp as unknown as typeof randexp.default;

const LONGEST_TEXT = 10_000;
const URLS = ['https://example.com/a?b=c', 'https://münchen.de/straße'];

/** Examples by the name of a format, of a native value or of a check. */
const EXAMPLES = new Map<unknown, string[]>([
  ['date', ['2024-02-29', '1970-01-01', '2999-12-31']],
  ['date-time', ['2024-02-29T12:24:59Z', '1999-12-31T23:59:59.999+01:00']],
  ['time', ['12:24:59Z', '12:24']],
  ['duration', ['P1DT2H']],
  ['email', ['a@example.com', "o'hara+b@mail.example.org"]],
  ['hostname', ['example.com']],
  ['ipv4', ['127.0.0.1']],
  ['ipv6', ['::1', '2001:db8::8a2e:370:7334']],
  ['uuid', ['9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d']],
  ['bigint', ['0', '-1', '12', '9007199254740993']],
  ['uri', URLS],
  ['url', URLS],
]);

/** Text that a string schema is likely to accept. */
export function generateText(node: JSONSchema, dice: Dice): string {
  const checks = node['x-checks'] ?? [];
  const names = [node.format, node['x-native'], ...checks.map(({ name }) => name)];
  const examples = names.flatMap((name) => EXAMPLES.get(name) ?? []);
  const patterns = [node.pattern, ...checks.map(({ source }) => source)].filter(
    (source) => typeof source === 'string',
  );
  if (examples.length > 0 && (patterns.length === 0 || dice.roll(0, 1))) return dice.pick(examples);
  const matching = patterns.length > 0 ? fromPattern(dice.pick(patterns), dice) : undefined;
  if (matching !== undefined) return matching;

  const bounds = [node.minLength, node.maxLength, ...checks.flatMap(({ min, max }) => [min, max])];
  const lengths = bounds.map(Number).filter((length) => length >= 0 && length <= LONGEST_TEXT);
  if (lengths.length === 0 || dice.roll(0, 3) === 0) return dice.pick(STRINGS);
  // Each of these counts differently in code points, UTF-16 units and bytes.
  const character = dice.pick(['a', 'a', 'é', '😀']);
  // Just past a bound is where a schema that is too tight shows.
  const length = dice.pick(lengths) + dice.pick([0, 0, 1]);
  return character.repeat(Math.ceil(length / dice.pick([1, character.length])));
}

function fromPattern(pattern: string, dice: Dice): string | undefined {
  try {
    return Object.assign(new RandExp(pattern), { max: 3, randInt: dice.roll }).gen();
  } catch {
    // It does not know all of today's syntax, such as lookbehind.
    return undefined;
  }
}
