import type { Table } from './measure.js';

interface Target {
  /** The start of a table's title. */
  table: string;
  /** The two rows whose ratio is held to a bound. */
  rows: [string, string];
  atMost?: number;
  atLeast?: number;
}

const TARGETS: Target[] = [
  { table: 'A request, in process', rows: ['Samewise', 'Elysia'], atMost: 0.9 },
  { table: 'A request, in process', rows: ['Samewise', 'By hand'], atMost: 1.1 },
  { table: 'A request, over', rows: ['Samewise', 'Hono'], atLeast: 1 },
  { table: 'Checking path', rows: ['vovk-ajv', 'Samewise'], atLeast: 2000 },
  { table: 'Validated stream', rows: ['Samewise', 'oRPC'], atLeast: 2 },
  { table: 'Type-checking', rows: ['Samewise', 'oRPC'], atMost: 1 },
  { table: 'Type-checking', rows: ['Samewise', 'Hono'], atMost: 1 },
  {
    table: 'Validating an order of 10 items',
    rows: ['class-validator', 'class-validator, Samewise'],
    atLeast: 10,
  },
  ...['Time', 'Memory held'].flatMap((what): Target[] => [
    { table: `${what}, by items`, rows: ['50,000', '5,000'], atMost: 12 },
    { table: `${what}, by fields`, rows: ['10,000', '1,000'], atMost: 12 },
    { table: `${what}, by routes`, rows: ['2,000', '200'], atMost: 12 },
  ]),
  { table: 'One request, by routes', rows: ['10,000', '10'], atMost: 1.1 },
  { table: 'Live memory', rows: ['1,000,000', '100,000'], atMost: 1.1 },
];

/** A table as Markdown. */
export function formatTable({ title, unit, baseline, rows }: Table): string {
  const cells = rows.map(({ name, value, ratio }) => [
    name,
    formatNumber(value),
    formatNumber(ratio),
  ]);
  return markdown([[title, unit, `× ${baseline}`], ...cells]);
}

/** Says of each target whose table was run whether it is met. */
export function formatTargets(tables: Table[]): string {
  const lines = TARGETS.flatMap(({ table, rows: names, atMost = Infinity, atLeast = 0 }) => {
    const found = tables.find(({ title }) => title.startsWith(table));
    const [top, bottom] = names.map((name) => found?.rows.find((row) => row.name === name));
    if (!found || !top || !bottom) return [];
    const ratio = top.ratio / bottom.ratio;
    const bound = atLeast ? `at least ${formatNumber(atLeast)}` : `at most ${atMost}`;
    const verdict = atLeast <= ratio && ratio <= atMost ? 'met' : 'missed';
    return [[`${found.title}: ${names.join(' / ')}`, formatNumber(ratio), bound, verdict]];
  });
  return lines.length > 0 ? markdown([['Target', 'Ratio', 'Bound', 'Verdict'], ...lines]) : '';
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

function markdown([head = [], ...body]: string[][]): string {
  const widths = head.map((_, column) =>
    Math.max(4, ...[head, ...body].map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column] ?? 0)).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'));
  return [head, rule, ...body].map(line).join('\n');
}
