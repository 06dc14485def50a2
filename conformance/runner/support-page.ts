import { OUTCOMES, type Outcome } from './outcomes.js';
import type { SdkResults } from './sdks.js';
import { countedOf, type Row, type Side, type Support } from './support.js';
import type { Uncounted } from './uncounted.js';

const WORDS: Record<Outcome, string> = {
  exact: 'Exact',
  looser: 'Looser, with a loss',
  'silently-looser': 'Silently looser',
  refuses: 'Refuses good input',
  fails: 'Cannot convert, compile or run',
};

const TITLES: Record<Side, string> = {
  client: 'Samewise, our client',
  standard: 'Samewise, standard validator',
  stock: 'Stock converter',
};
const SIDES = Object.keys(TITLES) as Side[];

const MARKS: Record<Uncounted, [mark: string, meaning: string]> = {
  'user code': ['†', 'It runs a function of yours, which no JSON Schema can be expected to match.'],
  ours: ['‡', 'Samewise exports it, and the library does not.'],
  unsendable: [
    '§',
    'No request can meet it, as with a `Map` or a symbol. Its entries have no valid value, but for the `null` or the absent key of a wrapper.',
  ],
};

const INTRODUCTION = `# Support table

How closely the JSON Schema of each built-in rule agrees with its library. \`npm run conformance -- --support\` writes this page, and
\`npm test\` fails when it is stale. Of the libraries' own rules that a request can meet, these are exact:`;

const COLUMNS = `| Column | Schema | Validator |
| --- | --- | --- |
| ${TITLES.client} | The input, with \`purpose: 'validate'\` | [\`ajv-client\`](validation.md), which runs our \`x-\` keywords |
| ${TITLES.standard} | The same | Stock Ajv with ajv-formats, which ignores them. No loss is listed for a rule that those keywords carry, so here it is silently looser. |
| ${TITLES.stock} | The library's own converter, with its defaults. Where it throws, it is run again and told to skip, and counts if it is then exact. | Whichever of the two does better on the entry |`;

const METHOD = `## Method

- A row is a built-in schema or rule, with one or more entries in the [conformance suite](conformance.md)'s catalogue. Each column shows
  the worst outcome among them. The entries and the values were written for this project, and favour edge cases.
- One function judges all three columns, on the same values: each entry's own, a pool of awkward ones, and seeded near misses. The
  library's verdict is the right one.
- **Exact** means that the validator gave the library's verdict on every value tried, that it never threw, and that no loss is listed. It is
  evidence, and no proof.
- **Refuses good input** means that it refused a value that the library accepts. A list in place of an object does not count.
- Dates and bigints travel as strings. A schema may take a file as an object or as a binary string of its size, so neither is tried
  in place of one. An absent body is not tried, since JSON Schema has no word for it.

\`npm run conformance -- --library zod --stock --match multipleOf --runs 0\` prints counter-examples to a stock converter.

Marked rows are shown, and not counted:`;

const SDK_INTRODUCTION = `## Client packages

Of the same rules, these are checked exactly by a [generated package](sdk.md). The rest are left to the server, in whole or in part.`;

const SDK_METHOD = `\`npm run test:sdks\` serves each entry as the body of an operation on loopback, and calls it from each package with the values above.
It fails if an accepted value is refused, or reaches the handler changed. A rule is exact if the package stops every other value before
sending it, and names no part of the rule as left to the server. With \`-- --update\`, it stores new figures for this page.

A Rust string cannot hold half of a surrogate pair, so such values are not tried there. A value that Rust's types cannot hold is handed
to its runtime as it is: one with an undeclared key, an integer past 64 bits, or one that the library takes only by coercing or tidying it.`;

const SDK_COUNTS = {
  values: 'Tried',
  accepted: 'Accepted by the server',
  excepted: 'Of those, refused as a list in place of an object',
  untyped: "Of those, outside the package's types",
};

/** Writes the support page in Markdown. */
export function renderSupport(libraries: Support[], sdks: SdkResults[]): string {
  const all = libraries.flatMap(({ rows }) => rows);
  const figures = table(
    ['Library', ...Object.values(TITLES)],
    [
      ...libraries.map(({ title, rows }) => [title, ...shares(rows)]),
      ['All', ...shares(all)].map((cell) => `**${cell}**`),
    ],
  );
  const outcomes = table(
    ['Outcome', ...Object.values(TITLES)],
    OUTCOMES.map((outcome) => [
      WORDS[outcome],
      ...SIDES.map((side) => String(count(all, side, outcome))),
    ]),
  );
  const marks = table(
    ['Mark', 'Rows', 'Why'],
    Object.entries(MARKS).map(([why, [mark, meaning]]) => [
      mark,
      String(all.filter(({ uncounted }) => uncounted === why).length),
      meaning,
    ]),
  );
  const parts = [INTRODUCTION, figures, outcomes, COLUMNS, METHOD, marks];
  const sections = libraries.map((library) => section(library, sdks));
  return `${[...parts, sdkSection(libraries, sdks), ...sections].join('\n\n')}\n`;
}

function sdkSection(libraries: Support[], sdks: SdkResults[]): string {
  const sharesOf = (some: Support[]): string[] =>
    sdks.map(({ inexact }) => {
      const rules = some.flatMap(({ name, rows }) =>
        countedOf(rows).map(({ rule }) => `${name}: ${rule}`),
      );
      return share(rules.filter((rule) => !inexact.includes(rule)).length, rules.length);
    });
  const titles = sdks.map(({ title }) => title);
  const figures = table(
    ['Library', ...titles],
    [
      ...libraries.map((library) => [library.title, ...sharesOf([library])]),
      ['All', ...sharesOf(libraries)].map((cell) => `**${cell}**`),
    ],
  );
  const counts = table(
    ['Values', ...titles],
    Object.entries(SDK_COUNTS).map(([key, words]) => [
      words,
      ...sdks.map((sdk) => sdk[key as keyof typeof SDK_COUNTS].toLocaleString('en')),
    ]),
  );
  return [SDK_INTRODUCTION, figures, SDK_METHOD, counts].join('\n\n');
}

function section({ name, title, versions, schemas, rows }: Support, sdks: SdkResults[]): string {
  const leftIn = (rule: string): string[] =>
    sdks.filter(({ inexact }) => inexact.includes(`${name}: ${rule}`)).map((sdk) => sdk.title);
  const cells = rows.map(({ rule, uncounted, client, standard, stock, reasons }) => [
    uncounted ? `\`${rule}\` ${MARKS[uncounted][0]}` : `\`${rule}\``,
    client === 'looser' ? `Looser: ${reasons.map(asText).join(' ')}` : WORDS[client],
    WORDS[standard],
    WORDS[stock],
    uncounted ? 'Not counted' : leftIn(rule).join(', ') || 'None',
  ]);
  const scope = `${schemas} schemas, on ${versions.join(' and ')}.`;
  return `## ${title}\n\n${scope}\n\n${table(['Rule', ...Object.values(TITLES), 'Packages that are looser'], cells)}`;
}

function shares(rows: Row[]): string[] {
  const total = countedOf(rows).length;
  return SIDES.map((side) => share(count(rows, side, 'exact'), total));
}

/** Rounded down, so that 100% means all. */
function share(exact: number, total: number): string {
  return `${exact} of ${total} (${Math.floor((1000 * exact) / total) / 10}%)`;
}

function count(rows: Row[], side: Side, outcome: Outcome): number {
  return countedOf(rows).filter((row) => row[side] === outcome).length;
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

function asText(message: string): string {
  return message.replace(/[\\`*_<[]/g, '\\$&').replace(/\s+/g, ' ');
}
