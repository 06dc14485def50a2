import {
  createStandardValidation,
  createWrapper,
  HttpException,
  HttpStatus,
  type Middleware,
  procedure,
  provide,
  reply,
  toDownloadResponse,
} from 'samewise';
import { z } from 'zod';

export const statuses = HttpStatus;
export const exception = new HttpException(404, 'Gone');
export const created = reply(201, { id: 1 });
export const download = toDownloadResponse('text');
export const standard = createStandardValidation();
export const wrapper = createWrapper({
  owns: (value): value is string => !!value,
  draft: () => ({}),
});

const signIn: Middleware<{ user: string }> = (_req, next) => next();
export const middleware = [signIn];
export const handler = procedure({ use: signIn, body: z.string(), handle: (req) => req });

export const withDb = provide(async () => ({ db: new Map<string, Date>() }));
export const scoped = procedure.needs<{ env: string }>().use(signIn, withDb);
export const routed = scoped({ route: 'GET /{id}', cookies: z.object({}), handle: (req) => req });

export class NotFound extends HttpException {}
