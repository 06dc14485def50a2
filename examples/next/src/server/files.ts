import { operation, post, prefix } from 'samewise/server';
import { withValibot } from 'samewise/valibot';
import * as v from 'valibot';

/** Valibot, with a form. */
@prefix('files')
export class Files {
  @post()
  @operation({ summary: 'Upload a file' })
  upload = withValibot({
    isForm: true,
    body: v.object({ file: v.pipe(v.file(), v.maxSize(1_000_000)) }),
    output: v.object({ name: v.string(), bytes: v.number() }),
    handle: ({ valid: { body } }) => ({ name: body.file.name, bytes: body.file.size }),
  });
}
