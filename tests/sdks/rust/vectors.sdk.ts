import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toContract } from '@samewise/contract';
import { createApi } from '@samewise/server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialect } from '../../../packages/sdk/src/rust/dialect.js';
import { spawnDriver } from '../driver.js';
import { freshFolder, ROOT, writeTree } from '../workspace.js';
import { cargo, manifestOf, source, TARGET, under } from './cargo.js';
import { openSources } from './target.js';

/** By name: how many vectors are undecided at run time, and so left to the server. */
const UNDECIDED = {
  // A type that is missing or has parameters may arrive as another.
  fileType: 1,
  // International hosts, line breaks, and schemes whose escaping differs between parsers.
  url: 2,
  trimmedUrl: 4,
  href: 2,
  // An infinity, and half of a surrogate pair.
  parsesAsJSON: 4,
  parseJSON: 1,
};

const groups = ['checks', 'steps'].flatMap((kind) => {
  const folder = join(ROOT, 'packages/schema/vectors', kind);
  return readdirSync(folder).flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')).map((group) => ({
      ...group,
      name: (group.check ?? group.step).name,
      kept: group.check ? dialect.check(group.check) : dialect.step(group.step),
    })),
  );
});
const namesOf = (some) => [...new Set(some.map(({ name }) => name))].sort();

function vectorsOf({ check, kept, passes = [], fails = [], gives = [] }) {
  const rule = check ? { check: kept } : { steps: [kept] };
  const all = [
    ...passes.map((value) => ({ ...rule, value, expected: 'passes' })),
    ...fails.map((value) => ({ ...rule, value, expected: 'fails' })),
    ...gives.map(([value, result]) => ({ ...rule, value, result, expected: 'gives' })),
  ];
  // No string of Rust holds half of a surrogate pair.
  return all.filter((vector) => !JSON.stringify(vector).includes('"$utf16"')).map(withBytes);
}

function withBytes(vector) {
  const spell = (key, value) =>
    key === '$file' ? { ...value, bytes: [...Buffer.from(value.text)] } : value;
  return JSON.parse(JSON.stringify(vector, spell));
}

describe('rust', () => {
  let runner: ReturnType<typeof spawnDriver>;
  beforeAll(async () => {
    const folder = freshFolder('rust-vectors');
    writeTree(folder, {
      'Cargo.toml': manifestOf('vectors'),
      'src/main.rs': `#![deny(warnings)]\n${source('vectors.rs')}`,
      'src/input.rs': source('driver/input.rs'),
      ...under('src/sdk/', openSources(toContract(createApi({ modules: {} })))),
    });
    await cargo('build', [], folder);
    runner = spawnDriver(join(TARGET, 'debug/vectors'), [], folder);
  });
  afterAll(() => runner?.close());

  test('leaves these rules to the server, with some arguments or with all', () => {
    expect(namesOf(groups.filter(({ kept }) => !kept))).toEqual([
      'domainName',
      'isoOrEngineDate',
      'mailbox',
      'parsesAsRegex',
      'pattern',
      'readIsoOrEngineDate',
      'segmentCount',
      'stringifyJSON',
      'webAddress',
    ]);
  });

  test.each(namesOf(groups.filter(({ kept }) => kept)))('runs the vectors of %s', async (name) => {
    const vectors = groups.filter((each) => each.kept && each.name === name).flatMap(vectorsOf);
    const wrong = [];
    const undecided = [];
    for (const vector of vectors) {
      const outcome: unknown = await runner.call(vector);
      if (outcome === 'unsure') undecided.push(vector.value);
      else if (outcome !== vector.expected) wrong.push({ ...vector, outcome });
    }
    expect(wrong).toEqual([]);
    expect(undecided, JSON.stringify(undecided)).toHaveLength(UNDECIDED[name] ?? 0);
    expect(vectors.length).toBeGreaterThan(2 * undecided.length);
  });
});
