import { toContract } from '@samewise/contract';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';

export const handler = (route, options = {}) => withZod({ route, handle() {}, ...options });

/** A contract that a test may change. */
export const contractOf = (modules) => structuredClone(toContract(createApi({ modules })));
