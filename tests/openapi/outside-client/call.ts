// Calls the server through types that openapi-typescript generated from the document.
import createClient from 'openapi-fetch';
import type { paths } from './dist/schema.js';

export async function call(baseUrl: string): Promise<unknown[]> {
  const client = createClient<paths>({ baseUrl });
  const save = (id: number) =>
    client.PUT('/api/users/{id}', { params: { path: { id } }, body: { name: 'Ann' } });
  const role: 'admin' | 'guest' | null | undefined = (await save(1)).data?.role;

  const query = { tags: ['a,b', 'c'], range: { from: 2 } };
  const found = await client.GET('/api/search', { params: { query } });
  const pet = await client.POST('/api/pets/{id}', {
    params: { path: { id: 1 } },
    body: { name: 'Rex', friend: { name: 'Tom' } },
  });
  const upload = await client.POST('/api/files', {
    body: { file: 'abc', isPublic: true },
    bodySerializer({ file, isPublic }) {
      const form = new FormData();
      form.set('file', new File([file], 'a.txt'));
      form.set('isPublic', String(isPublic));
      return form;
    },
  });
  const refused = await client.PUT('/api/users/{id}', {
    params: { path: { id: 1 } },
    // @ts-expect-error a name is text
    body: { name: 1 },
  });
  return [role, (await save(2)).error, found.data, pet.data, upload.data, refused.response.status];
}
