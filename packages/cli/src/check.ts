import { checkSchema, type Fault, formatFault } from '@samewise/conformance';
import { explain, PARTS, READING, ROUTES, type Route } from '@samewise/core/internal';
import type { Settings } from './config.js';
import { loadApi } from './load.js';

/** Tries each request schema against its JSON Schema, prints what differs, and gives the exit code. */
export async function check(settings: Settings): Promise<number> {
  const { prefix, routes } = (await loadApi(settings.entry)).api[ROUTES];
  let refusals = 0;
  for (const route of routes) {
    const { notes, faults } = await checkRoute(route, settings);
    const isRefusing = faults.some(({ property }) => property === 'no-refusal');
    if (isRefusing) refusals++;
    const verdict = isRefusing
      ? 'REFUSES GOOD INPUT'
      : notes.length + faults.length > 0
        ? 'looser'
        : 'exact';
    console.log(
      `${route.method} ${prefix}${route.path} (${route.module}.${route.name}): ${verdict}`,
    );
    for (const note of [...notes, ...faults.map(formatFault)])
      console.log(note.replace(/^/gm, '  '));
  }
  console.log(
    refusals > 0
      ? `\nThe client would refuse what the server accepts, on ${refusals} of ${routes.length} routes.`
      : '\nThe client refused nothing that the server accepts.',
  );
  return refusals > 0 ? 1 : 0;
}

async function checkRoute(
  { spec }: Route,
  { seed, values }: Settings,
): Promise<{ notes: string[]; faults: Fault[] }> {
  const notes: string[] = [];
  const faults: Fault[] = [];
  for (const part of PARTS) {
    const schema = spec.schemas[part];
    if (!schema?.isChecked) continue;
    const explanation = explain(schema, READING);
    for (const { path, rule, message } of explanation.losses) {
      notes.push(`loss at ${[part, ...path].join('.')} (${rule}): ${message}`);
    }
    const subject = { source: part, validate: schema.compile('input'), explanation };
    faults.push(...(await checkSchema(subject, { seed, values })));
  }
  return { notes, faults };
}
