// What the other Samewise packages share. It is no public API, and changes with them.

export { schemasOf, withDefinitions } from './definitions.js';
export { fromManifest } from './from-manifest.js';
export { MANIFEST_ROUTE, type ManifestRoute, toManifest } from './manifest.js';
export { ROUTES, type Route, type RouteTable } from './routes.js';
export { describeRoutes, toolSettingsOf } from './to-contract.js';
