import type { OpenAPIDocument } from './to-openapi.js';

/** Left alone, Scalar fetches fonts, sends requests through its own proxy, and reports on its use. */
const SETTINGS = {
  withDefaultFonts: false,
  proxyUrl: '',
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  hideClientButton: true,
  showDeveloperTools: 'never',
};

/** A file of its own, so that the page needs no inline script. */
export const START_SCRIPT: string = `Scalar.createApiReference('#app', { ...${JSON.stringify(SETTINGS)}, url: location.pathname + '?format=page' });\n`;

/** Markdown's code, in which `<` is text already, or else the start of a tag. */
const CODE_OR_TAG = /(`+)[\s\S]*?\1|(?<!\\)<(?=[A-Za-z/!?])/g;

export function pageOf(title: string, scalarUrl: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="data:,">
    <title>${asText(title)}</title>
  </head>
  <body>
    <div id="app"></div>
    <script src="${asText(scalarUrl)}"></script>
    <script src="?format=start"></script>
  </body>
</html>
`;
}

/** Descriptions are Markdown, in which Scalar would render HTML. This keeps that as text. */
export function documentForPage(document: OpenAPIDocument): string {
  return JSON.stringify(document, (key, value: unknown) =>
    key === 'description' && typeof value === 'string'
      ? value.replace(CODE_OR_TAG, (found) => (found === '<' ? '&lt;' : found))
      : value,
  );
}

function asText(text: string): string {
  return String(text).replace(/["&'<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
