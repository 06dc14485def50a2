import { transform } from 'esbuild';
import { expect, test } from 'vitest';
import { clientSources, exportedType } from './sources.js';

const TEXT = '"; ran(); // */ ran(); /* \n\u2028';

test('no name, path or $id of an API becomes code', async () => {
  const body = {
    items: { $ref: '#/$defs/A' },
    $defs: { A: { $id: `#a${TEXT}`, items: { $ref: '#' } } },
  };
  const route = { method: 'POST', path: `/${TEXT}`, schemas: { body } };
  const manifest = { version: 1, prefix: '', modules: { [TEXT]: { [TEXT]: route } } };
  const files = clientSources(manifest, placeOf(`/${TEXT}/api.ts`));
  const [rest, written] = files['validators.ts'].split(/(?=^export const manifest )/m);
  expect(Object.values(files).join()).not.toContain('\u2028');
  for (const source of [rest, files['client.ts']]) {
    // The entry's path is in an import of a type, which leaves nothing behind.
    expect((await transform(source, { loader: 'ts' })).code).not.toContain('ran()');
  }
  expect(evaluate(written)).toEqual(manifest);
});

test('the manifest keeps a key named __proto__', () => {
  const json = '{"version":1,"prefix":"","modules":{"__proto__":{"list":{"method":"GET"}}}}';
  const files = clientSources(JSON.parse(json), placeOf('/api.ts'));
  const written = /^export const manifest .*/m.exec(files['validators.ts'])[0];
  expect(JSON.stringify(evaluate(written))).toBe(json);
});

function placeOf(entry) {
  return { type: exportedType(entry, 'api', '/out'), scope: 'samewise', out: '/out' };
}

/** Runs the statement that exports the manifest, where a call of any other function would throw. */
function evaluate(statement) {
  return new Function(`${statement.replace('export ', '')}; return manifest;`)();
}
