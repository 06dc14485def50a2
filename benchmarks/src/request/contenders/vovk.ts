import { initSegment, post, procedure } from 'vovk';
import { compiled, type Framework, save } from '../workload.js';

// biome-ignore lint/complexity/noStaticOnlyClass: this is the form of a vovk controller
class Users {
  @post('users/{id}')
  static update = procedure(compiled).handle(async (req, { id }) =>
    save(id, req.vovk.query().page, await req.vovk.body()),
  );
}

const { POST } = initSegment({ controllers: { Users } });

export const framework: Framework = {
  name: 'vovk',
  fetch(request) {
    // What Next.js would have supplied, made as cheaply as it can be.
    const { url } = request;
    const mark = url.indexOf('?');
    const path = url.slice(url.indexOf('/', 8) + 1, mark).split('/');
    const withUrl = Object.assign(request, { nextUrl: { search: url.slice(mark) } });
    return POST(withUrl as never, { params: Promise.resolve({ path }) });
  },
};
