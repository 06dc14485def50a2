import { builtinModules } from 'node:module';
import { BANNER, type Files, inFolder, type Language } from '../language.js';
import { buildModel } from '../model/build.js';
import { readmeOf } from '../readme.js';
import { buildRules } from '../rules/rules.js';
import { entriesOf } from './entries.js';
import { readGathered } from './gathered.js';
import { guideOf } from './guide.js';
import { packageFilesOf } from './package-files.js';
import { dialectOf } from './rules.js';
import { sampleOf } from './sample.js';
import { createSourceWriter } from './sources.js';
import { TRAITS } from './traits.js';

const NAME = /^(?:@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** A package for npm, with ESM, CommonJS and declarations. */
export const typescript: Language = {
  findNameError(name) {
    if (!NAME.test(name) || name.length > 214)
      return 'Use up to 214 small letters, digits, "-", "_" and ".", as in shop or @acme/shop.';
    if ([...builtinModules, 'node_modules', 'favicon.ico'].includes(name))
      return 'Node or npm keeps that name for itself.';
    return undefined;
  },

  write(contract, settings) {
    const runtime = readGathered();
    const model = buildModel(contract, TRAITS);
    const rules = buildRules(contract, dialectOf(runtime));
    const { leftToServer } = rules;
    const entries = entriesOf(model.root);
    const write = createSourceWriter({ contract, settings, model, rules, entries });
    if (settings.sourceOnly)
      return { files: { ...write('source'), ...asRuntime(runtime.sources) }, leftToServer };

    const declarations = { ...write('declarations'), ...asRuntime(runtime.declarations) };
    const files = {
      ...packageFilesOf(settings, entries),
      'README.md': readmeOf(settings, model.methods, {
        fence: 'ts',
        guide: guideOf(settings, entries),
        sampleOf: (method) => sampleOf(method, contract),
        leftToServer,
      }),
      ...inFolder('esm', { ...write('esm'), ...asRuntime(runtime.esm), ...declarations }),
      ...inFolder('cjs', { ...write('cjs'), ...asRuntime(runtime.cjs), ...declarations }),
    };
    return { files, leftToServer };
  },
};

function asRuntime(files: Files): Files {
  const marked = Object.entries(files).map(([path, text]) => [path, `// ${BANNER}\n${text}`]);
  return inFolder('runtime', Object.fromEntries(marked));
}
