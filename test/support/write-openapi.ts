// Writes openapi.yaml from the routes: npm run openapi
import { writeFileSync } from 'node:fs';
import { serve } from './server.ts';

const server = await serve({});
writeFileSync(new URL('../../openapi.yaml', import.meta.url), await server.text('/openapi.yaml'));
await server.close();
