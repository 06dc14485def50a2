import { HttpException, type Issue } from 'samewise';
import { createAjvValidator } from 'samewise/ajv-client';
import { toJSONSchema } from 'samewise/zod';
import { z } from 'zod';
import { signUp } from './handlers.js';

const GOOD = { email: 'ann@example.com', age: 30 };
const BAD = { email: 'ann', age: 12 };

/** Calls the running server, and prints what happens. It throws at any surprise. */
export async function showTour(origin: string): Promise<void> {
  const post = (library: string, body: object): Promise<Response> =>
    fetch(`${origin}/${library}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  heading(`1. A good request through each library: ${JSON.stringify(GOOD)}`);
  for (const library of Object.keys(signUp)) {
    row(library, `200 ${await expectStatus(200, await post(library, GOOD)).text()}`);
  }

  heading(`2. A bad one, stopped before any fetch: ${JSON.stringify(BAD)}`);
  const validateOnClient = createAjvValidator();
  for (const [library, handler] of Object.entries(signUp)) {
    const schemas = handler.jsonSchemas({ purpose: 'validate' });
    const error = await validateOnClient({ body: BAD }, schemas).catch((thrown: unknown) => thrown);
    if (!(error instanceof HttpException)) throw new Error(`The client let ${library} pass.`);
    showIssues(library, 'not sent', error.issues);
  }

  heading('3. The same one, sent anyway and refused by the server');
  for (const library of Object.keys(signUp)) {
    const problem = await expectStatus(400, await post(library, BAD)).json();
    showIssues(library, '400', problem.issues);
  }

  heading('4. A file upload, with a ticked checkbox');
  const form = new FormData();
  form.set('file', new File(['Hello, Samewise'], 'hello.txt'));
  form.set('isPublic', 'on');
  const uploaded = await fetch(`${origin}/upload`, { method: 'POST', body: form });
  row('upload', `200 ${await expectStatus(200, uploaded).text()}`);

  heading('5. A stream, printed as it arrives');
  const { body } = expectStatus(200, await fetch(`${origin}/countdown?from=3`));
  for await (const lines of body?.pipeThrough(new TextDecoderStream()) ?? []) {
    for (const line of lines.trimEnd().split('\n')) row('item', line);
  }

  heading('6. A JSON Schema: z.object({ email: z.email(), age: z.int().min(18).max(150) })');
  const schema = toJSONSchema(z.object({ email: z.email(), age: z.int().min(18).max(150) }));
  console.log(JSON.stringify(schema, null, 2).replace(/^/gm, '   '));
}

function expectStatus(status: number, response: Response): Response {
  if (response.status === status) return response;
  throw new Error(`${response.url} answered ${response.status}, not ${status}.`);
}

function showIssues(library: string, outcome: string, issues: Issue[]): void {
  row(library, outcome);
  for (const issue of issues) row('', `  ${[issue.in, ...issue.path].join('.')}: ${issue.message}`);
}

function heading(text: string): void {
  console.log(`\n${text}`);
}

function row(label: string, text: string): void {
  console.log(`   ${label.padEnd(9)}${text}`);
}
