const WIDTH = 100;

/** What rustc refuses or warns of in a source, and what a reader would not see. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** A string literal. Half of a surrogate pair, which Rust cannot hold, becomes U+FFFD. */
export function quote(text: string): string {
  const short: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
  const escaped = wellFormed(text)
    .replace(/["\\]/g, '\\$&')
    .replace(HIDDEN, (each) => short[each] ?? `\\u{${each.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}

/** A raw string literal that holds a value as JSON. */
export function quoteJSON(value: unknown): string {
  const asUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const json = JSON.stringify(value)
    .replace(HIDDEN, (each) => each.split('').map(asUnit).join(''))
    .replace(/"##/g, '"#\\u0023');
  const hashes = json.includes('"#') ? '##' : '#';
  return `r${hashes}"${json}"${hashes}`;
}

/** An `f64` literal. */
export function float(number: number): string {
  const text = String(number).replace('e+', 'e');
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** A doc comment in which nothing of a user's text is markup, so that none is run as a test. */
export function docs(text: string | undefined, mark = '///'): string[] {
  // Each item of a list stays a paragraph of its own.
  const paragraphs = wellFormed(text ?? '')
    .split(/\n\s*\n|\n(?=[ \t]*(?:[-*]|\d+\.) )/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').replace(HIDDEN, '\ufffd').trim())
    .filter(Boolean);
  return paragraphs.flatMap((paragraph, index) => [
    ...(index > 0 ? [mark] : []),
    ...wrap(asText(paragraph)).map((line) => `${mark} ${withoutMarker(line)}`),
  ]);
}

/** Code of one word between backticks stays, and a URL becomes a link. */
function asText(paragraph: string): string {
  const markup = /(?<=^|[ (])`[^`\s]+`(?!`)|(https?:\/\/[^\s<>`]*[\w/])|([\\`*[\]<&~|])/g;
  return paragraph.replace(markup, (code, url, mark) => {
    if (url) return `<${url}>`;
    return mark ? `\\${mark}` : code;
  });
}

/** At the start of a line, these would begin a heading, a quote or a list. */
function withoutMarker(line: string): string {
  return line.replace(/^[#>+=_-]|(?<=^\d+)[.)]/, '\\$&');
}

function wrap(paragraph: string): string[] {
  return (paragraph.match(/\S.{0,90}(?= |$)|\S+/g) ?? []).map((line) => line.trim());
}

function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}

/** Lines between braces. */
export function block(head: string, lines: string[], tail = ''): string {
  if (lines.length === 0) return `${head} {}${tail}`;
  return `${head} {\n${indent(lines.join('\n'))}\n}${tail}`;
}

/** Items between brackets: on one line if they fit in what is left of it, and else one to a line. */
export function list(open: string, items: string[], close: string, used = 0): string {
  const padding = open.endsWith('{') && items.length > 0 ? ' ' : '';
  const line = open + padding + items.join(', ') + padding + close;
  if (items.length === 0 || (line.length + used <= WIDTH && !line.includes('\n'))) return line;
  return `${open}\n${indent(items.map((item) => `${item},`).join('\n'))}\n${close}`;
}

/** A receiver and the calls on it: on one line if they are short, and else one to a line. */
export function chain(receiver: string, calls: string[]): string {
  const line = receiver + calls.join('');
  if (calls.length === 0 || (line.length <= 60 && !line.includes('\n'))) return line;
  return `${receiver}\n${indent(calls.join('\n'))}`;
}
