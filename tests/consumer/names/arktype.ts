import { type } from 'arktype';
import * as adapter from 'samewise/arktype';

const User = type({ name: 'string' });

export const handler = adapter.withArk({ body: User, handle: (req) => req.valid.body });
export const iso = adapter.iso();
export const schema = adapter.toJSONSchema(User);
export const explanation = adapter.explainJSONSchema(User);
export const definitions = adapter.toJSONSchemaDefs({ User });
export const globals = adapter.getGlobalDefs();
