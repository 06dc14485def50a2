import * as adapter from 'samewise/valibot';
import * as v from 'valibot';

const User = v.object({ name: v.string(), born: adapter.dateSchema });

export const handler = adapter.withValibot({ body: User, handle: (req) => req.valid.body });
export const merged = adapter.mergeStrict([User, v.object({ name: v.string() })]);
export const defaulted = adapter.withDefault(v.number(), 1);
export const iso = v.pipe(v.string(), adapter.iso());
export const schema = adapter.toJSONSchema(User);
export const explanation = adapter.explainJSONSchema(User);
export const definitions = adapter.toJSONSchemaDefs({ User });
export const globals = adapter.getGlobalDefs();
