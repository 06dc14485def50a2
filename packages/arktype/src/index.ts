import { createStandardValidation } from '@samewise/core';

/** Wraps a handler with ArkType types. */
export const withArk = createStandardValidation();
