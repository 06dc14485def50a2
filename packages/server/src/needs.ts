// Holds an API to the meta that its handlers and its middleware count on.

import type { MetaOf } from '@samewise/core/internal';

/** Nothing, or else a key that no options have, so that the compiler's error says what is lacking. */
export type UnmetNeeds<Modules, Meta, Use> =
  Unmet<NeedsOf<Modules>, MetaOf<Use, Meta>> extends infer Lacking
    ? [Lacking] extends [never]
      ? unknown
      : { 'A handler needs meta that neither "meta" nor "use" gives': Lacking }
    : never;

type Unmet<Needs, Given> = Needs extends unknown
  ? [Given] extends [Needs]
    ? never
    : Needs
  : never;

/** What each handler needs, as a union. An instance may hold anything, so it is not searched deep. */
type NeedsOf<Module, Depth extends unknown[] = []> = Module extends { '~types': unknown }
  ? OwnNeeds<Module>
  : Module extends abstract new (
        ...args: never
      ) => infer Instance
    ? OwnNeeds<Module[keyof Module] | Instance[keyof Instance]>
    : [Module, Depth['length']] extends [Record<string, unknown>, 0 | 1 | 2 | 3 | 4 | 5]
      ? NeedsOf<Module[keyof Module], [...Depth, unknown]>
      : OwnNeeds<Module[keyof Module]>;

type OwnNeeds<Member> = Member extends { '~types': { needs: infer Needs } }
  ? unknown extends Needs
    ? never
    : Needs
  : never;
