import { createAjvValidator } from 'samewise/ajv-client';

export const validator = createAjvValidator();
