import type { FastifyInstance } from 'fastify';
import type { DirectAnswer } from '../negotiation/index.ts';
import { openApiDocument } from './openapi/document.ts';

/** Routes the browsable page, and returns what answers `/openapi.yaml`. */
export function routeOpenApi(app: FastifyInstance): DirectAnswer {
  const { negotiation, settings } = app;
  const describe = (): object => openApiDocument(negotiation, { isPrivate: settings.private === true });
  app.resource(
    'openapi',
    { list: () => describe() },
    { formats: ['html', 'json'], shared: true, describe: { list: { summary: 'This description' } } },
  );

  // YAML is slow to write, and the document changes only when a view adds a format.
  let written = { json: '', yaml: '' };
  async function writeYaml(): Promise<string> {
    const { stringify } = await import('yaml');
    const document = describe();
    const json = JSON.stringify(document);
    if (json !== written.json) written = { json, yaml: stringify(document, { lineWidth: 0 }) };
    return written.yaml;
  }
  return async (_request, reply) =>
    reply
      .headers(negotiation.publicHeaders)
      .type('application/yaml; charset=utf-8')
      .send(await writeYaml());
}
