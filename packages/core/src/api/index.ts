export { MANIFEST_ROUTE, type Manifest, type ManifestRoute } from './manifest.js';
export { ROUTES, type Route, type RouteTable } from './routes.js';
