// What the other Samewise packages share. It is no public API, and changes with them.

export { schemasOf } from './places.js';
export { ROUTES, type Route } from './routes.js';
