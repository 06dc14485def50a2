import { type Fault, PROPERTIES, type Report } from './report.js';
import { show } from './values/show.js';

/** A report as text: its figures, then each fault. */
export function formatReport({ name, seed, faults, rules, tried }: Report): string {
  const summary =
    `${name}, seed ${seed}: ${faults.length} ${faults.length === 1 ? 'fault' : 'faults'} in ` +
    `${tried.schemas} schemas, ${tried.values} values and ${tried.requests} requests. ` +
    `${rules.exact} of ${rules.total} rules are exact. ` +
    `The library threw on ${tried.libraryThrows} more values, and a validator on ${tried.validatorThrows}.`;
  return [summary, ...faults.map(formatFault)].join('\n\n');
}

/** A fault as a few lines of text. */
export function formatFault(fault: Fault): string {
  return [
    `${fault.property}: ${PROPERTIES[fault.property]}`,
    `  schema  ${fault.source}`,
    ...('value' in fault ? [`  value   ${show(fault.value)}`] : []),
    `  ${fault.message}`,
  ].join('\n');
}

/** What was thrown, in one line. */
export function describeError(error: unknown): string {
  return String(error instanceof Error ? error.message : error).replace(/\s*\n\s*/g, ' ');
}
