// What the other Samewise packages share. It is no public API, and changes with them.

export { schemasOf, withDefinitions } from './definitions.js';
export { fromManifest } from './from-manifest.js';
export { MANIFEST_ROUTE } from './manifest.js';
export { ROUTES, type Route } from './routes.js';
