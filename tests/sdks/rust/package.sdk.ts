import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { toContract } from '@samewise/contract';
import { toSdk } from '@samewise/sdk';
import { beforeAll, describe, expect, test } from 'vitest';
import { createSampler } from '../../../packages/sdk/src/rust/sample.js';
import { api } from '../service.js';
import { freshFolder, ROOT, run, writeTree } from '../workspace.js';
import { cargo, clippy, HERE, manifestOf, source, under } from './cargo.js';
import { target, writeDriver } from './target.js';
import { zoo } from './zoo.js';

const OPTIONS = { lang: 'rust', name: 'zoo', license: 'MIT', baseUrl: 'http://127.0.0.1' } as const;

describe('rust', () => {
  let folder = '';
  beforeAll(() => {
    folder = freshFolder('rust-zoo');
    writeTree(folder, toSdk(zoo, OPTIONS).files);
  });

  test('the crate passes clippy without its feature', async () => {
    await expect(clippy(folder, '--all-targets')).resolves.toBe('');
  });

  test('formatting the crate changes nothing', async () => {
    await expect(run('cargo', ['fmt', '--check'], folder)).resolves.toBe('');
  });

  test('the crate is packaged, with no warning from rustdoc', async () => {
    await cargo('doc', ['--no-deps', '--features', 'blocking'], folder);
    await cargo('package', ['--allow-dirty'], folder);
    const listed = await cargo('package', ['--allow-dirty', '--list'], folder);
    expect(listed.split('\n')).toEqual(
      expect.arrayContaining(Object.keys(toSdk(zoo, OPTIONS).files)),
    );
  });

  test("a user's tests pass, and no description is a doctest", async () => {
    writeTree(folder, { 'tests/zoo.rs': source('zoo.rs') });
    await clippy(folder, '--all-targets', '--features', 'blocking');
    const printed = await cargo('test', ['--features', 'blocking', '--test', 'zoo'], folder);
    expect(printed).toContain(`${source('zoo.rs').match(/#\[test\]/g).length} passed`);
    const doctests = await cargo('test', ['--features', 'blocking', '--doc'], folder);
    expect(doctests).toContain('running 0 tests');
  });

  test('wrong use does not compile', async () => {
    const code = source('misuse.rs');
    writeTree(folder, { 'examples/misuse.rs': code });
    const args = ['--features', 'blocking', '--example', 'misuse', '--message-format', 'short'];
    const printed = await clippy(folder, ...args).catch(({ message }) => message);
    const found = Array.from(printed.matchAll(/misuse\.rs:(\d+):\d+: error\[(\w+)/g), (match) =>
      match.slice(1).join(' '),
    );
    const marked = code.split('\n').flatMap((line, index) => {
      const [, error] = /\/\/ (E\d+)$/.exec(line) ?? [];
      return error ? `${index + 1} ${error}` : [];
    });
    expect(found.sort()).toEqual(marked.sort());
  });

  test('sources alone compile deep inside a crate of another edition', async () => {
    const host = freshFolder('rust-host');
    writeTree(host, {
      'Cargo.toml': manifestOf('host', undefined, '2024'),
      'src/main.rs': 'mod clients { pub mod shop; }\nfn main() { clients::shop::Client::new(""); }',
      ...under('src/clients/shop/', toSdk(zoo, { ...OPTIONS, sourceOnly: true }).files),
    });
    await expect(clippy(host)).resolves.toBe('');
  });

  test('samples compile, also from examples that do not fit, and with no operation', async () => {
    const contract = toContract(zoo);
    const misled = JSON.parse(JSON.stringify(contract), (_, node) =>
      typeof node?.type === 'string'
        ? { ...node, examples: [{ next: [2 ** 40], byte: -1 }] }
        : node,
    );
    const contracts = [contract, misled, { ...contract, operations: [] }, toContract(api)];
    await expect(target.compile(contracts, 'samples')).resolves.toBeUndefined();
  });

  test('a sample builds its input and reads a stream', () => {
    const contract = toContract(api);
    const tokens = contract.operations.find(({ name }) => name === 'tokens');
    expect(createSampler(contract)(tokens)).toMatchInlineSnapshot(`
      "let query = types::ChatTokensQuery { ending: types::ChatTokensQueryEnding::End };
      let mut items = client.chat().tokens(query).await?;
      while let Some(item) = items.next().await {
          println!("{:?}", item?);
      }"
    `);
  });

  test('the driver passes clippy', async () => {
    await expect(clippy(writeDriver(toContract(zoo), 'lint'))).resolves.toBe('');
  });

  test('the runtime and the programs of the tests are formatted', async () => {
    const folders = [HERE, join(ROOT, 'packages/sdk/src/rust/runtime')];
    const paths = folders.flatMap((root) =>
      readdirSync(root, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.rs'))
        .map((name) => join(root, name)),
    );
    // From its input, rustfmt reads one file and does not look for the modules that are generated.
    const check = 'for path; do rustfmt --edition 2021 < "$path" | diff "$path" - || exit; done';
    await expect(run('sh', ['-c', check, 'sh', ...paths], ROOT)).resolves.toBe('');
  });

  test.each(['Shop', '1shop', 'a b', 'type', 'std', 'serde-json'])('%j names no crate', (name) => {
    expect(() => toSdk(zoo, { lang: 'rust', name })).toThrow('cannot name a rust package');
  });
});
