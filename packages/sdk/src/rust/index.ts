import type { Contract } from '@samewise/contract';
import { BANNER, type Files, inFolder, type Language, type Settings } from '../language.js';
import { buildModel } from '../model/build.js';
import { readmeOf } from '../readme.js';
import { buildRules } from '../rules/rules.js';
import { readRuntime } from '../runtime-files.js';
import { dialect } from './dialect.js';
import { apiNamesOf, KEYWORDS, TRAITS } from './names.js';
import {
  BLOCKING_GATE,
  DEPENDENCIES,
  writeEntry,
  writeGuide,
  writeManifest,
} from './package-files.js';
import { createMethodSampler } from './sample.js';
import { ASYNC, BLOCKING, writeApi } from './write-api.js';
import { writeErrors } from './write-errors.js';
import { writeRoutes } from './write-routes.js';
import { writeTypes } from './write-types.js';

/** A crate of such a name would hide one that its users need. */
const TAKEN = ['std', 'core', 'alloc', 'test', 'proc_macro'].concat(
  DEPENDENCIES.map((line) => line.replace(/ .*/, '').replaceAll('-', '_')),
);

/** A crate on serde and reqwest. */
export const rust: Language = { findNameError, write };

function findNameError(name: string): string | undefined {
  if (!/^[a-z][a-z\d]*(?:[_-][a-z\d]+)*$/.test(name) || name.length > 64)
    return 'Use up to 64 small letters and digits, with - or _ between words, and begin with a letter.';
  if (KEYWORDS.has(name)) return 'It is a keyword.';
  if (TAKEN.includes(name.replaceAll('-', '_'))) return 'The package needs a crate of that name.';
  return undefined;
}

function write(contract: Contract, settings: Settings): ReturnType<Language['write']> {
  const { baseUrl, sourceOnly } = settings;
  const model = buildModel(contract, TRAITS);
  const names = apiNamesOf(model);
  const rules = buildRules(contract, dialect);
  const { leftToServer } = rules;
  const modules = {
    'api.rs': writeApi(model, names, ASYNC, baseUrl),
    'blocking.rs': writeApi(model, names, BLOCKING, baseUrl),
    'errors.rs': writeErrors(model, names),
    'routes.rs': writeRoutes(contract, model, names, rules),
    'types.rs': writeTypes(model),
    ...inFolder('runtime', readRuntime(new URL('./runtime/', import.meta.url), '.rs')),
  };
  const sources = {
    [sourceOnly ? 'mod.rs' : 'lib.rs']: `// ${BANNER}\n${writeEntry(settings)}\n`,
    ...mapFiles(modules, (text) => `// ${BANNER}\n\n${text.trimEnd()}\n`),
  };
  // The features of another crate are not ours to name, and the blocking client needs no dependency.
  if (sourceOnly)
    return { files: mapFiles(sources, (text) => text.replace(BLOCKING_GATE, '')), leftToServer };

  const guide = writeGuide(settings);
  const manual = { fence: 'rust', guide, sampleOf: createMethodSampler(model), leftToServer };
  const files = {
    'Cargo.toml': `# ${BANNER}\n\n${writeManifest(settings)}\n`,
    'README.md': readmeOf(settings, model.methods, manual),
    ...inFolder('src', sources),
  };
  return { files, leftToServer };
}

function mapFiles(files: Files, change: (text: string) => string): Files {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)]));
}
