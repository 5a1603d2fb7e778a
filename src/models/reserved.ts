import type { ReservedNames } from '../site/options.ts';

/** Where the built-in skin's own files are served. */
export const BUNDLED_ASSETS = '_variorum';

/** The endpoint for agents. It is not reserved, since it takes only POST and a site's own page only GET. */
export const MCP_PATH = 'mcp';

/** The top-level names that are the product's. A test holds this against the route table. */
export const RESERVED: ReservedNames = {
  entities: ['pages', 'aggregations', 'search', 'files', 'reports', 'status', 'oai', 'openapi'],
  namespaces: ['admin', 'users', BUNDLED_ASSETS],
  routes: [
    BUNDLED_ASSETS,
    ...['account', 'events', 'files', 'jobs', 'metrics', 'pages', 'settings', 'users'].map(
      (entity) => `admin/${entity}`,
    ),
    ...['invitation', 'login', 'logout', 'setup'].map((action) => `users/${action}`),
  ],
  members: {
    search: /^suggest$/,
    files: /^(?:\d+|logo)$/,
    reports: /^(?:inventory|activity)$/,
    status: /^(?:live|ready|metrics)$/,
  },
  files: ['sitemap.xml', 'robots.txt', 'llms.txt', 'opensearch.xml', 'openapi.yaml'],
};
