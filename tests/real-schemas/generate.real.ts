import { readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createProject } from '../cli/project.js';

const apiWith = (wrapper, from) => `
  import { createApi } from 'samewise/server';
  import { ${wrapper} } from '${from}';
  import { GeoJSONFeatureSchema } from 'zod-geojson';

  const add = ${wrapper}({ route: 'POST /features', body: GeoJSONFeatureSchema, handle() {} });
  export default createApi({ modules: { features: { add } } });`;

test.each([
  ['withZod', 'samewise/zod'],
  ['procedure', 'samewise'],
])('all that is generated for a GeoJSON route under %s is under 200 KB', async (wrapper, from) => {
  const project = createProject({ 'src/api.ts': apiWith(wrapper, from) });
  const geojson = fileURLToPath(new URL('node_modules/zod-geojson', import.meta.url));
  symlinkSync(geojson, project.path('node_modules/zod-geojson'), 'junction');

  expect(await project.run('generate src/api.ts --out out')).toMatchObject({ code: 0 });
  const files = readdirSync(project.path('out'));
  const sizes = files.map((file) => statSync(project.path(join('out', file))).size);
  console.info(wrapper, Object.fromEntries(files.map((file, index) => [file, sizes[index]])));
  expect(files).toContain('validators.ts');
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});
