import { createClient, HttpException } from 'shop';

const client = createClient({ baseUrl: process.argv[2] });

const ann = { name: 'Ann', email: 'ann@example.com', age: 30 };
const user = await client.users.create({ body: ann });
console.log('created', user.name);

try {
  await client.users.create({ body: { ...ann, email: 'not an address' } });
} catch (error) {
  if (!(error instanceof HttpException)) throw error;
  console.log(`refused ${error.statusCode} ${error.issues.map(({ path }) => path.join('.'))}`);
}

const file = new File(['hello'], 'notes.txt', { type: 'text/plain' });
const { name, bytes } = await client.files.upload({ body: { file } });
console.log(`uploaded ${name} ${bytes}`);

let answer = '';
for await (const { token } of await client.chat.tokens({ query: { pause: 0 } })) answer += token;
console.log(answer);
