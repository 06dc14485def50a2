import { checkSchema, type Fault, formatFault } from '@samewise/conformance';
import { toContract } from '@samewise/contract';
import { ROUTES, type Route } from '@samewise/contract/internal';
import { PARTS } from '@samewise/core/internal';
import type { Settings } from './config.js';
import { loadEntry } from './entry.js';
import { titleOf, undescribedParts } from './undescribed.js';

/** Tries each request schema against its JSON Schema, prints what differs, and gives the exit code. */
export async function check(settings: Settings): Promise<number> {
  let total = 0;
  let refusing = 0;
  for (const { name, entry } of settings.apis) {
    const { api } = await loadEntry(entry);
    const { routes } = api[ROUTES];
    const { prefix, operations } = toContract(api);
    total += routes.length;
    for (const [index, operation] of operations.entries()) {
      const { notes, faults } = await checkRoute(routes[index] as Route, settings);
      notes.push(...undescribedParts(operation));
      let outcome = notes.length + faults.length > 0 ? 'looser' : 'exact';
      if (faults.some(({ property }) => property === 'no-refusal')) {
        outcome = 'REFUSES GOOD INPUT';
        refusing++;
      }
      console.log(`${titleOf(operation, prefix, name)}: ${outcome}`);
      for (const note of [...notes, ...faults.map(formatFault)])
        console.log(note.replace(/^/gm, '  '));
    }
  }
  console.log(
    refusing > 0
      ? `\nThe client would refuse what the server accepts, on ${refusing} of ${total} routes.`
      : '\nThe client refused nothing that the server accepts.',
  );
  return refusing > 0 ? 1 : 0;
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
    const explanation = schema.explain();
    for (const { path, rule, message, undescribed } of explanation.losses) {
      if (!undescribed) notes.push(`loss at ${[part, ...path].join('.')} (${rule}): ${message}`);
    }
    const subject = { source: part, validate: schema.compile('input'), explanation };
    faults.push(...(await checkSchema(subject, { seed, values })));
  }
  return { notes, faults };
}
