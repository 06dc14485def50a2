import { toContract, toManifest } from 'samewise/contract';

export const contract = toContract({ version: 1, operations: [] });
export const manifest = toManifest(contract);
