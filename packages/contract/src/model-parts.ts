// The model does not export its parts, so that a user's declarations can spell them out.
import type { Operation } from './model.js';

export type Parameters = NonNullable<Operation['request']['query']>;
export type Body = NonNullable<Operation['request']['body']>;
export type Schemas = Parameters['schemas'];
export type Response = Operation['responses'][string];
export type Content = Response['content'][number];
