import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { discover, leadWith } from '../discover.js';
import { type Contender, check, compare, interleave, type Table } from '../measure.js';
import type { Library, Workload } from '../validators/model.js';
import { workload as order } from '../validators/schemas/2-nested.js';

const ROUNDS = { rounds: 15, milliseconds: 30 };

export async function run(): Promise<Table[]> {
  const libraries = await discover<Library>('validators/libraries', 'library');
  const workloads = await discover<Workload>('validators/schemas', 'workload');
  const tables: Table[] = [];
  for (const workload of workloads) {
    const contenders = libraries.flatMap((library) => validatorsOf(library, workload));
    tables.push(await compare(`Validating ${workload.name}`, leadWith('Zod', contenders), ROUNDS));
  }
  const converters = leadWith('Zod, stock', libraries.flatMap(convertersOf));
  tables.push(await compare('Converting the order to JSON Schema', converters, ROUNDS));
  const programs = libraries.flatMap(({ programs }) =>
    Object.entries(programs).map(([name, contents]) => ({ name, contents })),
  );
  const title = 'A bundle that checks one object, minified and gzipped';
  return [...tables, await interleave(title, 'KB', leadWith('Zod', programs), weigh, 1)];
}

function validatorsOf(library: Library, { model, data, isValid }: Workload): Contender[] {
  return Object.entries(library.validators).map(([name, prepare]) => {
    const passes = prepare(library.build(model));
    check(`${name}, to an empty object,`, passes({}), false);
    return { name, run: () => check(name, passes(data), isValid) };
  });
}

function convertersOf(library: Library): Contender[] {
  const schema = library.build(order.model);
  return Object.entries(library.converters).map(([name, convert]) => ({
    name,
    run: () =>
      check(name, Object.keys((convert(schema) as { properties: object }).properties).length, 2),
  }));
}

async function weigh({ contents }: { contents: string }): Promise<number> {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0]?.contents ?? '').length / 1000;
}
