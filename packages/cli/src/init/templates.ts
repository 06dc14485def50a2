// The files of the starter. `scope` is `samewise` or `@samewise`.

/** What the starter says in each schema library. The first that a project has is used. */
export const LIBRARIES = {
  zod: {
    wrapper: 'withZod',
    imports: "import { z } from 'zod';",
    task: 'z.object({ id: z.number(), title: z.string() })',
    taskType: 'z.infer<typeof Task>',
    list: 'z.array(Task)',
    body: 'z.object({ title: z.string().min(1) })',
  },
  valibot: {
    wrapper: 'withValibot',
    imports: "import * as v from 'valibot';",
    task: 'v.object({ id: v.number(), title: v.string() })',
    taskType: 'v.InferOutput<typeof Task>',
    list: 'v.array(Task)',
    body: 'v.object({ title: v.pipe(v.string(), v.minLength(1)) })',
  },
  arktype: {
    wrapper: 'withArk',
    imports: "import { type } from 'arktype';",
    task: "type({ id: 'number', title: 'string' })",
    taskType: '(typeof Task.infer)',
    list: 'Task.array()',
    body: "type({ title: 'string >= 1' })",
  },
};

export type Library = keyof typeof LIBRARIES;

export function apiSource(scope: string, library: Library): string {
  const { wrapper, imports, task, taskType, list, body } = LIBRARIES[library];
  return `import { docsHandler } from '${scope}/openapi';
import { createApi } from '${scope}/server';
import { ${wrapper} } from '${scope}/${library}';
${imports}

const Task = ${task};

// In place of a database.
const tasks: ${taskType}[] = [];

const list = ${wrapper}({
  route: 'GET /tasks',
  output: ${list},
  handle: () => tasks,
});

const create = ${wrapper}({
  route: 'POST /tasks',
  body: ${body},
  output: Task,
  handle(req) {
    const task = { id: tasks.length + 1, title: req.valid.body.title };
    tasks.push(task);
    return task;
  },
});

export const api = createApi({
  prefix: '/api',
  modules: { tasks: { list, create } },
  mount: { '/docs': (api) => docsHandler(api) },
});
`;
}

export function serverSource(scope: string, api: string): string {
  return `import { createServer } from 'node:http';
import { toNodeHandler } from '${scope}/node';
import { api } from '${api}';

const server = createServer(toNodeHandler(api));

server.listen(Number(process.env.PORT || 3000), () => {
  const address = server.address();
  const url = \`http://localhost:\${typeof address === 'object' ? address?.port : address}\`;
  console.log(\`Listening on \${url}\`);
  console.log(\`Docs at \${url}/api/docs\`);
});
`;
}

export function appRouteSource(_scope: string, api: string): string {
  return `import { api } from '${api}';

export const { GET, POST, PUT, PATCH, DELETE, HEAD, OPTIONS } = api;
`;
}

export function pagesRouteSource(scope: string, api: string): string {
  return `import { toNodeHandler } from '${scope}/node';
import { api } from '${api}';

// The API reads each body itself.
export const config = { api: { bodyParser: false } };

export default toNodeHandler(api);
`;
}

export function configSource(scope: string): string {
  return `import type { Config } from '${scope}/cli';

export default {
  entry: 'src/api.ts',
  out: 'src/generated',
} satisfies Config;
`;
}

export const NODE_TSCONFIG = `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "types": ["node"],
    "strict": true,
    "skipLibCheck": true,
    "noEmit": true
  },
  "include": ["src", "samewise.config.ts"]
}
`;

/** Next.js adds what else it needs on its first run. */
export const NEXT_TSCONFIG = `{
  "compilerOptions": {
    "target": "es2022",
    "module": "esnext",
    "moduleResolution": "bundler",
    "jsx": "react-jsx",
    "allowJs": true,
    "strict": true,
    "skipLibCheck": true,
    "noEmit": true
  },
  "include": ["next-env.d.ts", "**/*.ts", "**/*.tsx"],
  "exclude": ["node_modules"]
}
`;
