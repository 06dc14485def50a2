import { readFileSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { CONFIG_FILE, type Flags, resolveSettings } from './config.js';
import { UsageError } from './failure.js';
import type { SdkFlags } from './sdk.js';

const ENTRY =
  'a TS or JS module whose default export, or `api` export, is an API; or a folder of Next.js routes';

/** Runs the command that some arguments name, and gives the exit code. */
export async function run(args: string[]): Promise<number> {
  const divide = args.includes('--') ? args.indexOf('--') : args.length;
  const companion = args.slice(divide + 1);
  let code = 0;

  const program = new Command('samewise')
    .description('Generates clients and OpenAPI from an API, and checks its schemas.')
    .version(version())
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .hook('preAction', (_, chosen) => {
      if (chosen.name() === 'dev' || companion.length === 0) return;
      throw new UsageError(`only dev takes a command after "--", and this is ${chosen.name()}.`);
    });

  function command(name: string, action: (flags: Flags) => Promise<number>): Command {
    return program
      .command(name)
      .argument('[entry]', ENTRY)
      .option('-c, --config <file>', `the file of options (default: ${CONFIG_FILE}, if it exists)`)
      .action(async (entry: string | undefined, flags: Flags) => {
        code = await action({ ...flags, entry });
      });
  }

  // Each command is imported on demand, so that it loads only what it needs.
  program
    .command('init')
    .description('write a starter API, config and scripts, and overwrite nothing')
    .argument('[folder]', "the project's folder", '.')
    .action(async (folder: string) => {
      code = (await import('./init/init.js')).init(folder);
    });

  command('generate', async (flags) => {
    const { generate } = await import('./generate.js');
    return generate(await resolveSettings(flags), flags.check === true);
  })
    .description(
      'write manifest.json, openapi.json, client.ts, validators.ts and the sdks of the config',
    )
    .option('-o, --out <dir>', 'the folder to write to')
    .option('--check', 'write nothing, and exit 1 if a file is stale');

  command('dev', async (flags) => (await import('./dev.js')).dev(flags, companion))
    .description('generate whenever a source changes, and run a command beside that')
    .usage('[options] [entry] [-- <command>]')
    .option('-o, --out <dir>', 'the folder to write to');

  command('check', async (flags) =>
    (await import('./check.js')).check(await resolveSettings(flags)),
  )
    .description('list losses, and exit 1 if the client would refuse what the server accepts')
    .option('--seed <number>', 'the seed of the random values (default: 1)', wholeNumber)
    .option('--values <number>', 'how many to try on each schema (default: 500)', wholeNumber);

  program
    .command('sdk')
    .description("write one client package; generate writes those of the config's sdks")
    .argument('<source>', `a contract.json; or ${ENTRY}`)
    .requiredOption('--lang <language>', 'typescript, python or rust')
    .requiredOption('--name <name>', 'the name of the package')
    .requiredOption('-o, --out <dir>', 'a folder that is new, empty, or written by this command')
    .option('--base-url <url>', "the server's origin, for a client that is given none")
    .option('--source-only', 'write sources to drop into another project')
    .option('--package-version <version>', 'the version of the package (default: 0.1.0)')
    .option('--description <text>', 'one line for the registry')
    .option('--license <spdx>', 'such as MIT')
    .option('--check', 'write nothing, and exit 1 if a file is stale')
    .action(async (source: string, flags: SdkFlags) => {
      code = await (await import('./sdk.js')).sdk(source, flags);
    });

  if (divide === 0)
    throw new UsageError('name a command: init, generate, dev, check or sdk. See --help.');
  try {
    await program.parseAsync(args.slice(0, divide), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return 0;
    throw new UsageError(`${error.message.replace(/^error: |\.$/g, '')}. See --help.`);
  }
  return code;
}

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use a whole number');
}

/** This file is one folder below its `package.json`, or two in the root package. */
function version(): string {
  const file = import.meta.url.includes('/dist/cli/') ? '../../package.json' : '../package.json';
  return JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8')).version;
}
