import type { Contract } from '@samewise/contract';
import { BANNER, type Files, type Language, type Settings } from '../language.js';
import { buildModel } from '../model/build.js';
import { readmeOf } from '../readme.js';
import { buildRules } from '../rules/rules.js';
import { readRuntime } from '../runtime-files.js';
import { writeApi } from './api-file.js';
import { writeClients, writeErrors } from './client-files.js';
import { dialect } from './dialect.js';
import { TRAITS } from './names.js';
import { ENTRY, guideOf, writeProject } from './package-files.js';
import { findNameError, importNameOf } from './package-name.js';
import { samplerOf } from './sample.js';
import { writeTypes } from './types-file.js';

/** Writes a package for Python 3.10 and later, on httpx. */
export const python: Language = { findNameError, write };

function write(contract: Contract, settings: Settings): ReturnType<Language['write']> {
  const model = buildModel(contract, TRAITS);
  const rules = buildRules(contract, dialect);
  const { leftToServer } = rules;
  const runtime = readRuntime(new URL('runtime/', import.meta.url), '.py');
  const sources: Files = {
    '__init__.py': ENTRY,
    'types.py': writeTypes(model),
    'errors.py': writeErrors(model),
    ...writeClients(model),
    '_api.py': writeApi(contract, model, rules, settings.baseUrl),
    ...moved(runtime, '_runtime', `# ${BANNER}\n`),
  };
  if (settings.sourceOnly) return { files: sources, leftToServer };

  const sampleOf = samplerOf(model);
  const readme = readmeOf(settings, model.methods, {
    fence: 'python',
    guide: guideOf(settings),
    sampleOf: ({ operation }) => sampleOf(operation),
    leftToServer,
  });
  const files = {
    'README.md': readme,
    'pyproject.toml': writeProject(settings),
    ...moved({ ...sources, 'py.typed': '' }, `src/${importNameOf(settings.name)}`),
  };
  return { files, leftToServer };
}

function moved(files: Files, folder: string, lead = ''): Files {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`${folder}/${path}`, lead + text]),
  );
}
