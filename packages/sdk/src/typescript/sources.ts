import type { Contract } from '@samewise/contract';
import type { Files, Settings } from '../language.js';
import type { Model } from '../model/model.js';
import { schemesOf } from '../route.js';
import type { Rules } from '../rules/rules.js';
import type { Entry } from './entries.js';
import { createModuleWriter, definitionExportOf } from './module.js';
import { type Format, Syntax } from './syntax.js';
import { literalOf } from './text.js';
import { declarationsOf } from './types.js';

interface Plan {
  contract: Contract;
  settings: Settings;
  model: Model;
  rules: Rules;
  entries: Entry[];
}

const NEEDS = '// It has no dependencies. It needs ES2022, and the types of the DOM or of Node.';

/** Gives what writes all the files that come from the contract, in any format. */
export function createSourceWriter(plan: Plan): (format: Format) => Files {
  const { contract, settings, model, rules, entries } = plan;
  const modules = entries.map((entry) => ({
    file: entry.file,
    write: createModuleWriter(entry, contract, rules),
  }));
  const types = declarationsOf(model.declarations);
  const { prefix } = contract;
  const api = literalOf({ baseUrl: settings.baseUrl, prefix, schemes: schemesOf(contract) });
  const definitions = Object.entries(rules.definitions).map(
    ([name, schema]) => [definitionExportOf(name), literalOf(schema)] as const,
  );

  return (format) => {
    const syntax = new Syntax(format);
    const files: Files = {};
    const add = (file: string, statements: (string | string[])[]): void => {
      files[file + syntax.extension] = syntax.file(statements);
    };
    const importType = (name: string): string =>
      syntax.importTypes(`{ ${name} }`, './runtime/index.js');

    for (const { file, write } of modules)
      add(file, [file === 'index' && format === 'source' ? NEEDS : '', ...write(syntax)]);
    if (syntax.hasTypes) add('types', types.length > 0 ? types : ['export {};']);
    if (!syntax.hasCode) return files;
    add('settings', [importType('Api'), syntax.exportedConstant('api', 'Api', api)]);
    if (definitions.length > 0) {
      const constants = definitions.map(([name, rule]) =>
        syntax.exportedConstant(name, 'Schema', rule),
      );
      add('definitions', [importType('Schema'), ...constants]);
    }
    return files;
  };
}
