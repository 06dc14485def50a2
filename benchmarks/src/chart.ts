import type { Table } from './measure.js';
import { formatNumber } from './report.js';

/** The comparisons with peers. The rest are read better as tables. */
const CHARTED =
  /^(?:A request|Validated stream|Validating an order of 10 items$|Type-checking.*each$)/;

const [WIDTH, LABELS, BARS, ROW] = [720, 190, 440, 22];

/** Draws a bar chart of each comparison, best first. */
export function drawChart(tables: Table[]): string {
  const shapes: string[] = [];
  let y = 0;
  for (const { title, unit, rows } of tables.filter((table) => CHARTED.test(table.title))) {
    const isRate = unit.endsWith('/s');
    const longest = Math.max(...rows.map(({ value }) => value));
    y += ROW * 1.5;
    const heading = `${title} (${unit}, ${isRate ? 'more' : 'less'} is better)`;
    shapes.push(`<text x="12" y="${y}" font-weight="bold">${asText(heading)}</text>`);
    for (const { name, value } of rows.toSorted(
      (a, b) => (a.value - b.value) * (isRate ? -1 : 1),
    )) {
      y += ROW;
      const width = Math.max(1, Math.round((value / longest) * BARS));
      const fill = name.includes('Samewise') ? '#0b6bcb' : '#aab3bd';
      shapes.push(
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${asText(name)}</text>`,
        `<rect x="${LABELS}" y="${y - 13}" width="${width}" height="16" fill="${fill}"/>`,
        `<text x="${LABELS + width + 6}" y="${y}">${formatNumber(value)}</text>`,
      );
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + ROW}" font-family="sans-serif" font-size="13">`,
    '<title>Samewise beside its peers</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    '</svg>\n',
  ].join('\n');
}

function asText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
