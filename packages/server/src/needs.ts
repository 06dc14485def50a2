// Holds an API to the meta that its handlers count on.

import type { Middleware } from '@samewise/core';
import type { MetaOf } from '@samewise/core/internal';

/**
 * Asks of the options a key that says what is lacking, if anything is. A function that is written
 * in place is inferred only after a first check, so an option of no known type passes. The
 * compiler may quote any of the three, so each holds the message.
 */
export type MetNeeds<
  Modules,
  Meta,
  Use,
  Key extends string = RequiredKey<Modules, MetaOf<Use, Meta>>,
> =
  | Record<Key, unknown>
  | (object extends Meta ? { meta: unknown; because?: Key } : never)
  | ([Middleware | readonly Middleware[]] extends [Use] ? { use: unknown; because?: Key } : never);

/**
 * Where nothing is lacking it is `modules`, not `never`, so that modules of a generic type pass by
 * their constraint. An instance may hold anything, so only its own members are looked at.
 */
type RequiredKey<Module, Given, Depth extends unknown[] = []> =
  Module extends Wrapped<unknown>
    ? KeyFor<Module, Given>
    : Module extends abstract new (
          ...args: never
        ) => infer Instance
      ? KeyFor<Module[keyof Module] | Instance[keyof Instance] | null, Given>
      : [Module, Depth['length']] extends [Record<string, unknown>, 0 | 1 | 2 | 3 | 4 | 5]
        ? RequiredKey<Module[keyof Module] | null, Given, [...Depth, unknown]>
        : KeyFor<Module[keyof Module] | null, Given>;

type KeyFor<Member, Given> = Member extends Wrapped<infer Needs> ? Lack<Needs, Given> : 'modules';

type Lack<Needs, Given> = [Given] extends [Needs]
  ? 'modules'
  : {
      [Key in keyof Needs & string]: [Given] extends [Pick<Needs, Key>]
        ? never
        : `A handler needs req.meta.${Key}, which neither meta nor use gives`;
    }[keyof Needs & string];

type Wrapped<Needs> = { '~types': { needs: Needs } };
