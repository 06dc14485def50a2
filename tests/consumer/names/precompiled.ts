import { createPrecompiledValidator, runtime } from 'samewise/ajv-client/precompiled';

export const validator = createPrecompiledValidator({});
export const callees = runtime;
