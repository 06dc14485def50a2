/** The route that a request has reached. Guard by it, since one path has many spellings in a URL. */
export type RouteInfo = Route;

// Not exported, so that a user's declarations can spell it out.
type Route = {
  /** The keys in `modules`, such as `admin.files` and `get`. Empty for a handler that stands alone. */
  readonly module: string;
  readonly name: string;
  /** As declared, such as `GET` and `/users/{id}`, without the API's prefix. Empty with no route. */
  readonly method: string;
  readonly path: string;
};

/** Where a handler stands in an API, or among tools. */
export interface Mount {
  module: string;
  name: string;
  prefix: string;
  /** Whether the API changes the headers of its responses. */
  editsHeaders: boolean;
  /** The API's `meta`, for a call in process. */
  meta?(request: Request): unknown;
}
