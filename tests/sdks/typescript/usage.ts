// Compiled, never run, against the package of ../service.ts.
import { type Client, createClient, HttpException, type Stream, type User } from 'shop';
import { createClient as createVault } from 'shop/admin/vault';

type IsEqual<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: IsEqual<Actual, Expected> extends true ? [] : [never]): void;
};

const client: Client = createClient({
  baseUrl: new URL('https://shop.example'),
  headers: async () => ({ 'x-count': 1 }),
  auth: () => ({ bearerAuth: 'token' }),
  timeout: 1000,
  fetch,
  init: { credentials: 'include' },
});
const { users, echo, chat, files } = client;

export const { updateUser } = users;
export const vault = createVault();

export async function results(): Promise<void> {
  typeOf(await users.me()).is<User>();
  typeOf(await users.find({ params: { id: 1 } })).is<User | undefined>();
  typeOf(await users.undeclared({ query: { any: 1 } })).is<unknown>();
  typeOf(await files.download()).is<Response>();
  typeOf((await users.me()).role).is<'admin' | 'guest'>();

  const { since, bytes, absent } = await users.stats();
  typeOf(since).is<string>();
  typeOf(bytes).is<string>();
  typeOf(absent).is<string | null | undefined>();

  const stream: Stream<{ token: string }> = await chat.tokens({ query: { ending: 'end' } });
  for await (const { token } of stream) typeOf(token).is<string>();
}

export async function inputs(signal: AbortSignal): Promise<void> {
  await echo.json({ body: { when: new Date(), big: 1n, maybe: null }, signal, timeout: 5 });
  await echo.json({ body: { when: '2026-03-04', big: '1' } });
  await echo.files({ body: { one: new Blob([]), note: '' } });
  await echo.files({ body: new FormData() });
  await echo.headers({ headers: { 'x-retries': 1, 'x-other': 'any' } });
  await echo.headers();
  await echo.nullable({ body: null });
  await vault.bearer({ auth: 'token' });
  typeOf(users.find.url({ params: { id: 1 } })).is<string>();

  // @ts-expect-error It may be absent, but not null.
  await echo.json({ body: { text: null } });
  // @ts-expect-error The body is required.
  await echo.json();
  // @ts-expect-error A parameter is missing.
  await users.find({ params: {} });
  // @ts-expect-error A parameter has its type.
  users.find.url({ params: { id: '1' } });
  // @ts-expect-error The key is misspelt.
  await echo.json({ body: { txet: '' } });
  // @ts-expect-error It takes no body.
  await users.find({ params: { id: 1 }, body: {} });
  // @ts-expect-error The value is not listed.
  await chat.tokens({ query: { ending: 'never' } });
  // @ts-expect-error A declared header has its type.
  await echo.headers({ headers: { 'x-retries': 'twice' } });
  // @ts-expect-error A file is no text.
  await echo.files({ body: { one: 'a.txt', note: '' } });
  // @ts-expect-error The tag asks for `digits`.
  await users.create({ body: { name: '', email: '', contact: { by: 'phone', street: '' } } });
  // @ts-expect-error The option is misspelt.
  createClient({ baseURL: '' });
}

export function errors(error: unknown): void {
  if (updateUser.isError(error, 404)) typeOf(error.body.missing).is<number>();
  if (error instanceof HttpException) typeOf(error.issues[0]?.message).is<string | undefined>();
  // @ts-expect-error The status is not declared.
  updateUser.isError(error, 500);
}
