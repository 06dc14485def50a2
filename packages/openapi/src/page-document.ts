import type { OpenAPIDocument } from './to-openapi.js';

/** Keys that hold a value of the API, which "try it" must send as it is. */
const DATA_KEYS = /^(?:example|default|const|enum|value|dataValue)$/;
/** Objects whose keys are the user's names, so that `default` or `value` means nothing there. */
const NAME_MAPS =
  /^(?:(?:patternP|p)roperties|\$defs|schemas|responses|parameters|requestBodies|headers|examples|links|variables|securitySchemes)$/;

const TAG_START = /<(?=[A-Za-z/!?])/;
/** The pieces of Markdown that decide whether a `<` starts a tag. */
const TOKEN =
  /^(?<indent>[ >]*)(?<fence>`{3,}(?!.*`)|~{3,}).*\r?\n(?:\k<indent>.*\r?\n|[ >]*\r?\n)*?\k<indent>\k<fence>|\\[\\`]|(?<ticks>`+)(?!`)(?<code>(?:.|\r?\n(?!\s*\n))*?(?<!`)\k<ticks>(?!`))?|\\?<(?=[A-Za-z/!?])/gm;

/** Descriptions are Markdown, in which each UI would render HTML. This keeps that as text. */
export function documentForPage(document: OpenAPIDocument): string {
  return JSON.stringify(mapMarkdown(document, escapeTags));
}

/**
 * The same for Redoc 3, which also reads Markdoc's `{% tags %}`, even in code. No escape works
 * there, so an invisible word joiner breaks each tag that is left.
 */
export function documentForMarkdoc(document: OpenAPIDocument): string {
  const breakTags = (markdown: string): string =>
    escapeTags(markdown).replace(/<(?=[A-Za-z/!?])|\{(?=%)/g, '$&\u2060');
  return JSON.stringify(mapMarkdown(document, breakTags));
}

function mapMarkdown(
  value: unknown,
  change: (markdown: string) => string,
  key = '',
  parentKey = '',
): unknown {
  if (typeof value === 'string') {
    const isMarkdown = key === 'description' || parentKey === 'x-enumDescriptions';
    return isMarkdown ? change(value) : value;
  }
  if (typeof value !== 'object' || value === null) return value;
  const isData = DATA_KEYS.test(key) || (key === 'examples' && Array.isArray(value));
  if (isData && !NAME_MAPS.test(parentKey)) return value;
  if (Array.isArray(value)) return value.map((item) => mapMarkdown(item, change, '', key));
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [name, mapMarkdown(inner, change, name, key)]),
  );
}

/** Escapes each tag outside code. In code, `<` is text already, and an escape would show. */
function escapeTags(markdown: string): string {
  if (!TAG_START.test(markdown)) return markdown;
  return markdown.replace(TOKEN, (token, _indent, _fence, ticks?: string, code?: string) => {
    // On one line, no heading or list can cut the span short and set a tag free.
    if (code) return token.replace(/\r?\n/g, ' ');
    if (ticks) return '\\`'.repeat(ticks.length);
    return token.endsWith('<') ? '&lt;' : token;
  });
}
