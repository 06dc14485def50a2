import { discover, leadWith } from '../discover.js';
import { compare, type Table } from '../measure.js';
import { inProcess } from '../request/exchange.js';
import type { Framework } from '../request/workload.js';

export async function run(): Promise<Table[]> {
  const frameworks = await discover<Framework>('request/contenders', 'framework');
  const contenders = await Promise.all(leadWith('By hand', frameworks).map(inProcess));
  return [await compare('A request, in process', contenders, { rounds: 61, milliseconds: 100 })];
}
