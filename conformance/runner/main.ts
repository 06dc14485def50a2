import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkConformance, formatReport, type Property } from '../src/index.js';
import { PROPERTIES } from '../src/report.js';
import { readFormatTests } from './format-tests.js';
import { LIBRARIES, type Load, stockOf } from './libraries.js';
import { readSdkResults } from './sdks.js';
import { measureSupport, SUPPORT_PAGE } from './support.js';
import { renderSupport } from './support-page.js';

const HELP = `Tests that each adapter agrees with its library, and shrinks each fault.

Usage: npm run conformance -- [options]

  --library <name>      ${Object.keys(LIBRARIES).join(', ')}; may be repeated (default: all)
  --seed <number>       Repeats a run (default: a random one, which is printed)
  --runs <number>       Random compositions for each library (default: 2000)
  --values <number>     Random values for each schema (default: 200)
  --format-tests <dir>  Also try the strings of the JSON Schema Test Suite files in a folder
  --match <text>        Only the catalogue entries whose rule or source holds this text
  --property <name>     Only this property; may be repeated
  --stock               Test the library's own converter instead
  --support             Write ${SUPPORT_PAGE} instead, with fixed settings
  --help

Properties: ${Object.keys(PROPERTIES).join(', ')}
Exits with 1 if it finds a fault, and with 2 on a wrong option.`;

/** All that a stock converter is held to. */
const AGREEMENT: Property[] = ['converts', 'no-refusal', 'loss-listed'];

const OPTIONS = {
  library: { type: 'string', multiple: true, default: Object.keys(LIBRARIES) },
  seed: { type: 'string' },
  runs: { type: 'string', default: '2000' },
  values: { type: 'string', default: '200' },
  'format-tests': { type: 'string' },
  match: { type: 'string', default: '' },
  property: { type: 'string', multiple: true },
  stock: { type: 'boolean' },
  support: { type: 'boolean' },
  help: { type: 'boolean' },
} as const;

/** Runs the command, and gives its exit code. */
export async function main(args: string[], root: string, load: Load): Promise<number> {
  try {
    return await run(args, root, load);
  } catch (error) {
    console.error((error as Error).message);
    return 2;
  }
}

async function run(args: string[], root: string, load: Load): Promise<number> {
  const { values: flags } = parseArgs({ args, options: OPTIONS });
  if (flags.help) {
    console.log(HELP);
    return 0;
  }
  if (flags.support) {
    if (args.length > 1) throw new Error('--support takes no other option.');
    const page = renderSupport(await measureSupport(root, load), readSdkResults(root));
    writeFileSync(join(root, SUPPORT_PAGE), page);
    console.log(`Wrote ${SUPPORT_PAGE}`);
    return 0;
  }
  const unknown = flags.library.find((name) => !Object.hasOwn(LIBRARIES, name));
  if (unknown !== undefined) {
    throw new Error(`There is no library "${unknown}". Use: ${Object.keys(LIBRARIES).join(', ')}.`);
  }
  const folder = flags['format-tests'];
  const options = {
    seed: Number(flags.seed ?? Math.floor(Math.random() * 1e9)),
    runs: Number(flags.runs),
    values: Number(flags.values),
    strings: folder === undefined ? [] : readFormatTests(folder),
    properties: (flags.property as Property[] | undefined) ?? (flags.stock ? AGREEMENT : undefined),
  };

  let faults = 0;
  for (const name of flags.library) {
    const library = await load(name);
    library.prepareLongRun?.();
    const subject = flags.stock ? stockOf(library) : library.subject;
    const catalogue = subject.catalogue.filter(({ rule, source }) =>
      `${rule}\n${source}`.includes(flags.match),
    );
    if (catalogue.length === 0) throw new Error(`No entry of ${name} holds "${flags.match}".`);
    const report = await checkConformance({ ...subject, catalogue }, options);
    console.log(`${formatReport(report)}\n`);
    faults += report.faults.length;
  }
  return faults > 0 ? 1 : 0;
}
