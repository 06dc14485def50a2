import { docsHandler, toOpenAPI } from 'samewise/openapi';

const contract = { version: 1, operations: [] };

export const document = toOpenAPI(contract);
export const handler = docsHandler(contract);
