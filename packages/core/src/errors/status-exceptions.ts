import { HttpException } from './http-exception.js';

type Options = ConstructorParameters<typeof HttpException>[3];

/** An `HttpException` with the status 400: the request is wrong. */
export class BadRequestException extends HttpException {
  override name = 'BadRequestException';

  constructor(message = 'Bad Request', cause?: unknown, options?: Options) {
    super(400, message, cause, options);
  }
}

/** An `HttpException` with the status 401: the caller is not known. */
export class UnauthorizedException extends HttpException {
  override name = 'UnauthorizedException';

  constructor(message = 'Unauthorized', cause?: unknown, options?: Options) {
    super(401, message, cause, options);
  }
}

/** An `HttpException` with the status 403: the caller may not do this. */
export class ForbiddenException extends HttpException {
  override name = 'ForbiddenException';

  constructor(message = 'Forbidden', cause?: unknown, options?: Options) {
    super(403, message, cause, options);
  }
}

/** An `HttpException` with the status 404: there is no such thing. */
export class NotFoundException extends HttpException {
  override name = 'NotFoundException';

  constructor(message = 'Not Found', cause?: unknown, options?: Options) {
    super(404, message, cause, options);
  }
}

/** An `HttpException` with the status 409: the request does not fit what is stored. */
export class ConflictException extends HttpException {
  override name = 'ConflictException';

  constructor(message = 'Conflict', cause?: unknown, options?: Options) {
    super(409, message, cause, options);
  }
}

/** An `HttpException` with the status 500: the server failed. Its message is sent. */
export class InternalServerErrorException extends HttpException {
  override name = 'InternalServerErrorException';

  constructor(message = 'Internal Server Error', cause?: unknown, options?: Options) {
    super(500, message, cause, options);
  }
}
