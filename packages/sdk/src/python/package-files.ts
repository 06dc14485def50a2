import { BANNER, type Settings } from '../language.js';
import { importNameOf } from './package-name.js';

const DEPENDENCY = 'httpx>=0.23';

/** The text of `__init__.py`. */
export const ENTRY: string = `# ${BANNER}
# It needs Python 3.10 or later, and ${DEPENDENCY}.
"""A typed client. The API's own types are in \`types\`, and its declared errors in \`errors\`."""

from ._client import AsyncClient, Client
from ._runtime.downloads import AsyncDownload, Download
from ._runtime.errors import HttpException, Issue
from ._runtime.files import File, FileInput
from ._runtime.streams import AsyncStream, PendingStream, Stream

__all__ = [
    "AsyncClient",
    "AsyncDownload",
    "AsyncStream",
    "Client",
    "Download",
    "File",
    "FileInput",
    "HttpException",
    "Issue",
    "PendingStream",
    "Stream",
]
`;

/** Writes `pyproject.toml`. A JSON string is one of TOML too. */
export function writeProject({ name, version, description, license }: Settings): string {
  const licenseLine = license ? `license = { text = ${JSON.stringify(license)} }\n` : '';
  return `# ${BANNER}

[build-system]
requires = ["setuptools>=61"]
build-backend = "setuptools.build_meta"

[project]
name = "${name}"
version = "${version}"
description = ${JSON.stringify(description)}
readme = "README.md"
${licenseLine}requires-python = ">=3.10"
dependencies = ["${DEPENDENCY}"]
classifiers = ["Programming Language :: Python :: 3", "Typing :: Typed"]

[tool.setuptools.packages.find]
where = ["src"]

[tool.setuptools.package-data]
"*" = ["py.typed"]
`;
}

/** The part of a README that says how to install the package, make a client and handle a failure. */
export function guideOf({ name, baseUrl }: Settings): string {
  const module = importNameOf(name);
  return `
\`\`\`sh
pip install ${name}
\`\`\`

It needs Python 3.10 or later, and installs httpx.

\`\`\`python
from ${module} import Client, HttpException

client = Client(${baseUrl ? '' : 'base_url="https://example.com"'})

try:
    ...  # One of the calls below
except HttpException as error:
    print(error.status_code, error.issues, error.body)
\`\`\`

- \`AsyncClient\` has the same methods, to \`await\`. Both clients are context managers.
- A client and a call take \`base_url\`, \`headers\`, \`auth\`, \`timeout\` (in seconds), \`validate\` and \`http_client\`.
- A request is checked before it is sent. \`status_code\` is 0 if it was refused then, or if no answer came.
- Inputs and results are plain dicts and lists, with their types in \`${module}.types\`.
- An error that an operation declares is a subclass in \`${module}.errors\`, with a typed \`body\`.
- A file is bytes, an open binary file, a \`Path\`, or \`File(content, name=..., type=...)\`.
`;
}
