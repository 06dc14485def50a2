import type { Subject } from '../src/index.js';

/**
 * A subject with every fifth entry of its catalogue, unless `CONFORMANCE=full`. The support table's
 * test holds every entry to the agreement properties either way; the others are what take the time.
 */
export function forShortRun<Schema>(subject: Subject<Schema>): Subject<Schema> {
  if (process.env.CONFORMANCE === 'full') return subject;
  return { ...subject, catalogue: subject.catalogue.filter((_, index) => index % 5 === 0) };
}
