import type { EntryResult } from '../src/index.js';
import type { Support } from './support.js';

type Outcome = EntryResult['outcome'];

/** From the best to the worst. A rule has the worst outcome among its entries. */
const OUTCOMES: Record<Outcome, string> = {
  exact: 'Exact',
  looser: 'Looser, with a loss',
  'silently-looser': 'Silently looser',
  refuses: 'Refuses good input',
  fails: 'Cannot convert or compile',
};
const ORDER = Object.keys(OUTCOMES) as Outcome[];

const INTRODUCTION = `# Support table

How closely the JSON Schema of each built-in rule agrees with its library, under Samewise and under the library's own
converter. \`npm run conformance -- --support\` writes this page, and \`npm test\` fails when it is stale.`;

const METHOD = `## Method

- A row is a built-in schema or rule, with one or more entries in the [conformance suite](conformance.md)'s catalogue. It shows the
  worst outcome among them. The entries and the values were written for this project, and favour edge cases.
- Both converters face the same values: each entry's own, a pool of awkward ones, and seeded near misses. The library's verdict is
  the right one. Dates and bigints travel as strings, and a file is judged as a \`File\`.
- Samewise converts the input with \`purpose: 'validate'\`, in draft 2020-12. A stock converter has its default settings.
- **Exact** means that \`ajv-client\` gave the library's verdict on every value tried, and that no loss is listed. It is evidence, and no proof.
- **Refuses good input** means that \`ajv-client\` or stock Ajv with ajv-formats refused a value that the library accepts. A list in
  place of an object does not count.
- Rows that run a function of yours are marked †. No JSON Schema can be expected to match them, so the figures above leave them out.

\`npm run conformance -- --library zod --stock --match multipleOf --runs 0\` prints the counter-examples behind a stock result.`;

/** Writes the support page in Markdown. */
export function renderSupport(libraries: Support[]): string {
  const all = (side: 'ours' | 'stock'): Rule[] =>
    libraries.flatMap((library) => rulesOf(library[side].entries));
  const figures = table(
    ['Library', 'Converter', ...Object.values(OUTCOMES)],
    [
      ...libraries.flatMap(({ title, ours, stock }) => [
        [title, 'Samewise', ...tally(rulesOf(ours.entries))],
        ['', 'Stock', ...tally(rulesOf(stock.entries))],
      ]),
      ['**All**', '**Samewise**', ...tally(all('ours')).map((cell) => `**${cell}**`)],
      ['', 'Stock', ...tally(all('stock'))],
    ],
  );
  return `${[INTRODUCTION, figures, METHOD, ...libraries.map(section)].join('\n\n')}\n`;
}

interface Rule {
  name: string;
  hasUserCode: boolean;
  outcome: Outcome;
  reasons: string[];
}

function section({ title, versions, ours, stock }: Support): string {
  const theirs = new Map(rulesOf(stock.entries).map(({ name, outcome }) => [name, outcome]));
  const rows = rulesOf(ours.entries).map(({ name, outcome, reasons }) => [
    name,
    outcome === 'looser' ? `Looser: ${reasons.map(asText).join(' ')}` : OUTCOMES[outcome],
    OUTCOMES[theirs.get(name) as Outcome],
  ]);
  const scope = `${ours.entries.length} schemas, on ${versions.join(' and ')}.`;
  return `## ${title}\n\n${scope}\n\n${table(['Rule', 'Samewise', 'Stock'], rows)}`;
}

function rulesOf(entries: EntryResult[]): Rule[] {
  const rules = new Map<string, Rule>();
  for (const { rule, hasUserCode, outcome, losses } of entries) {
    const name = `\`${rule}\`${hasUserCode ? ' †' : ''}`;
    const known = rules.get(name) ?? { name, hasUserCode, outcome, reasons: [] };
    if (ORDER.indexOf(outcome) > ORDER.indexOf(known.outcome)) known.outcome = outcome;
    known.reasons = [...new Set([...known.reasons, ...losses.map(({ message }) => message)])];
    rules.set(name, known);
  }
  return [...rules.values()];
}

function tally(all: Rule[]): string[] {
  const rules = all.filter(({ hasUserCode }) => !hasUserCode);
  const [exact = 0, ...others] = ORDER.map(
    (wanted) => rules.filter(({ outcome }) => outcome === wanted).length,
  );
  // Rounded down, so that 100% means all.
  const share = Math.floor((1000 * exact) / rules.length) / 10;
  return [`${exact} of ${rules.length} (${share}%)`, ...others.map(String)];
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

function asText(message: string): string {
  return message.replace(/[\\`*_<[]/g, '\\$&').replace(/\s+/g, ' ');
}
