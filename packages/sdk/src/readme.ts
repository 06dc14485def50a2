import type { Operation } from '@samewise/contract';
import type { Settings } from './language.js';
import type { Method } from './model/model.js';

/** What a language adds to a README. */
export interface Manual {
  /** The language's name on a code block. */
  fence: string;
  /** Markdown: how to install the package, make a client and handle a failure. */
  guide: string;
  sampleOf(method: Method): string;
  leftToServer: string[];
}

/** Writes a package's README: its guide, and a call of each operation. */
export function readmeOf(
  { name, description }: Settings,
  methods: Method[],
  { fence, guide, sampleOf, leftToServer }: Manual,
): string {
  const operations = methods.flatMap((method) => {
    const { module, name, method: verb } = method.operation;
    return [
      `### ${asText([...module, name].join('.'))}`,
      asText(`${verb} ${method.path}`) + (method.isDeprecated ? ' (deprecated)' : ''),
      ...needsOf(method.operation).map(asText),
      ...(method.description?.split(/\n\s*\n/).map(asText) ?? []),
      asBlock(sampleOf(method), fence),
    ];
  });
  const left = [
    '## Rules that only the server checks',
    leftToServer.map((rule) => `- ${asText(rule)}`).join('\n'),
  ];
  const sections = [
    `# ${asText(name)}`,
    asText(description),
    guide.trim(),
    '## Operations',
    ...operations,
    ...(leftToServer.length > 0 ? left : []),
  ];
  return `${sections.join('\n\n')}\n`;
}

/** What a call must be given that its sample does not show. */
function needsOf({ security = [], request }: Operation): string[] {
  const ways = security.map((way) => Object.keys(way).join(' and '));
  const cookies = request.cookies?.schemas.document.required ?? [];
  const needs: string[] = [];
  if (ways.length > 0 && ways.every(Boolean)) needs.push(`Needs auth: ${ways.join(', or ')}.`);
  if (cookies.length > 0) needs.push(`Needs a Cookie header with: ${cookies.join(', ')}.`);
  return needs;
}

/** A user's text as one paragraph in which nothing is markup. */
function asText(text: string): string {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[\\`*[<&~]|(?<![A-Za-z\d])_|^[#>+=-]|(?<=^\d+)[.)]/g, '\\$&');
}

/** The fence is longer than any run of backticks in the code. */
function asBlock(code: string, language: string): string {
  const longest = Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}
