import { type JSONSchema, type Step, type Subschema, someNode } from '@samewise/schema';
import { reachableFrom } from '../model/definitions.js';
import type { Dialect } from '../rules/lower.js';
import type { Rules } from '../rules/rules.js';
import type { Gathered } from './gathered.js';

/** What a tool that is made from a method tells a model of its input. */
const FOR_TOOLS = [
  ...['title', 'description', 'default', 'examples', 'deprecated', 'contentMediaType'],
  ...['x-reads', 'x-prefers-list', 'x-null-is-absent'],
];

/** The server is JavaScript too, so each rule that this release knows stays as it is. */
export function dialectOf({ checks, steps }: Gathered): Dialect {
  return {
    pattern: (source, flags) => (compiles(source, flags) ? source : undefined),
    check: (check) => (checks.includes(check.name) ? check : undefined),
    step: (step) => (namesIn(step).every((name) => steps.includes(name)) ? step : undefined),
    keeps: FOR_TOOLS,
  };
}

/** The names of the definitions, the checks and the steps that some schemas need. */
export function needsOf(
  schemas: Subschema[],
  all: Rules['definitions'],
): Record<'definitions' | 'checks' | 'steps', string[]> {
  const definitions = [...reachableFrom(schemas, all)];
  const checks = new Set<string>();
  const steps = new Set<string>();

  function note(node: JSONSchema): false {
    for (const { name } of node['x-checks'] ?? []) checks.add(name);
    for (const name of ((node['x-after']?.steps ?? []) as Step[]).flatMap(namesIn)) steps.add(name);
    return false;
  }

  for (const schema of schemas) someNode(schema, note);
  for (const name of definitions) someNode(all[name] as Subschema, note);
  return { definitions, checks: [...checks], steps: [...steps] };
}

/** The name of a step, and those of the steps that it holds. */
function namesIn(step: Step): string[] {
  if (step.name !== 'mapMembers') return [step.name];
  const inner = [...step.members.flatMap(([, steps]) => steps), ...(step.others ?? [])];
  return [step.name, ...inner.flatMap(namesIn)];
}

function compiles(source: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(source, flags));
  } catch {
    return false;
  }
}
