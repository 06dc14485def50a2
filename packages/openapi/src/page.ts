import type { UI } from './uis.js';

export interface Page {
  ui: UI;
  title: string;
  /** Whether a bar above the UI shows the title and the logo. */
  hasBar: boolean;
  logo?: string;
  favicon?: string;
  scriptUrl: string;
  stylesheetUrl?: string;
  /** Whether the browser must refuse images of other origins. */
  blocksImages: boolean;
}

/** A file of its own, so that the page needs no inline style. */
export const PAGE_STYLE: string = `body { margin: 0; }
#bar {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 10px 16px;
  border-bottom: 1px solid #8884;
  background: #fff;
  color: #222;
  font: 600 18px/32px system-ui, sans-serif;
}
#bar img { height: 32px; }
/* Redoc 3 names its maker by a remote image alone. */
p:has(+ img[alt='redocly logo'][src^='data:'])::after { content: ' Redocly'; }
`;

/** A file of its own, so that the page needs no inline script. */
export function startScriptOf(ui: UI): string {
  return `{
const app = document.getElementById('app');
const url = new URL('?format=page', location.href).href;
${ui.start}
}
`;
}

/** The page's HTML. Each URL of its own is a query alone, so it works from any one path. */
export function pageOf(page: Page): string {
  const { ui, title, logo, favicon = 'data:,', scriptUrl, stylesheetUrl } = page;
  const image = logo ? `<img src="${asText(logo)}" alt="">` : '';
  const lines = [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    page.blocksImages &&
      `<meta http-equiv="content-security-policy" content="${imagePolicy([logo, favicon])}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${asText(title)}</title>`,
    `<link rel="icon" href="${asText(favicon)}">`,
    stylesheetUrl && `<link rel="stylesheet" href="${asText(stylesheetUrl)}">`,
    '<link rel="stylesheet" href="?format=style">',
    '</head>',
    '<body>',
    page.hasBar && `<header id="bar">${image}${asText(title)}</header>`,
    ui.loadsScript
      ? `<div id="app" data-script="${asText(scriptUrl)}"></div>`
      : `<div id="app"></div>\n<script src="${asText(scriptUrl)}"></script>`,
    '<script src="?format=start"></script>',
    '</body>',
    '</html>',
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** Allows images of the page's origin, and of the hosts of these URLs. */
function imagePolicy(urls: (string | undefined)[]): string {
  const hosts = urls.flatMap((url) => /^(?:https?:)?\/\/[\w.:-]+/i.exec(url ?? '') ?? []);
  return ["img-src 'self' data:", ...hosts.map((host) => host.replace(/^\/\//, ''))].join(' ');
}

function asText(text: string): string {
  return String(text).replace(/["&'<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
