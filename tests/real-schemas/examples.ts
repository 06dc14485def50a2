// Values written for these tests, by package and schema. The library must accept each.

const point = { type: 'Point', coordinates: [13.4, 52.5] };
const ring = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
];
const polygon = { type: 'Polygon', coordinates: [ring], bbox: [0, 0, 1, 1] };
const collection = { type: 'GeometryCollection', geometries: [point, polygon] };
const feature = (geometry) => ({ type: 'Feature', id: 7, properties: { tags: ['a'] }, geometry });

const at = new Date('2020-01-02T03:04:05.000Z');
const rows = {
  pgInsert: [
    {
      key: '3f2504e0-4f89-41d3-9a0c-0305e82c3301',
      name: 'Ada',
      country: null,
      balance: 9007199254740993n,
      createdAt: at,
      tags: ['a'],
      place: [1, 2],
      embedding: [0.1, 0.2, 0.3],
      flags: '0101',
      settings: { theme: { dark: true } },
    },
  ],
  mysqlInsert: [{ state: 'paid', placedAt: at, year: 2020, lines: [{ sku: 'a' }] }],
  sqliteUpdate: [{}, { kind: 'idea', dueAt: at, size: 5n }],
};

const token = { collection: 'GALA', category: 'Unit', type: 'none', additionalKey: 'none' };

export const EXAMPLES = {
  'zod-geojson': {
    GeoJSONFeatureSchema: [point, polygon, collection].map(feature),
    GeoJSONSchema: [point, { type: 'FeatureCollection', features: [feature(collection)] }],
  },
  '@modelcontextprotocol/sdk': {
    JSONRPCMessageSchema: [
      { jsonrpc: '2.0', id: 1, method: 'ping' },
      { jsonrpc: '2.0', id: 'a', error: { code: -32601, message: 'No such method' } },
    ],
    ClientRequestSchema: [
      { method: 'tools/call', params: { name: 'add', arguments: { a: 1 } } },
      {
        method: 'initialize',
        params: {
          protocolVersion: '2025-06-18',
          capabilities: { roots: { listChanged: true }, elicitation: {} },
          clientInfo: { name: 'shop', version: '1.0.0' },
        },
      },
    ],
    CallToolResultSchema: [
      {},
      { content: [{ type: 'image', data: 'AAAA', mimeType: 'image/png' }] },
    ],
  },
  '@c15t/schema': {
    postSubjectInputSchema: [
      {
        type: 'cookie_banner',
        subjectId: 'sub_2jv6z8n4q9',
        domain: 'example.com',
        preferences: { necessary: true, marketing: false },
        givenAt: 1577934245000,
      },
    ],
    domainSchema: [{ id: 'dom_1', name: 'example.com', createdAt: at, updatedAt: at }],
  },
  'drizzle-zod': rows,
  'drizzle-valibot': rows,
  'drizzle-arktype': rows,
  '@gala-chain/api': {
    FetchBalancesDto: [{ owner: 'client|ada', collection: 'GALA' }],
    TransferTokenDto: [
      {
        to: 'client|ada',
        tokenInstance: { ...token, instance: '0' },
        quantity: '1.5',
        uniqueKey: 'transfer-1',
      },
    ],
  },
};
