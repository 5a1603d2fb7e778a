import type { FastifyInstance } from 'fastify';
import type { DirectAnswer, Negotiation } from '../negotiation/index.ts';
import { openApiDocument } from './openapi/document.ts';

export async function openApiYaml(negotiation: Negotiation): Promise<string> {
  const { stringify } = await import('yaml');
  return stringify(openApiDocument(negotiation), { lineWidth: 0 });
}

/** Routes the browsable page, and returns what answers `/openapi.yaml`. */
export function routeOpenApi(app: FastifyInstance): DirectAnswer {
  const { negotiation } = app;
  app.resource(
    'openapi',
    { list: () => openApiDocument(negotiation) },
    { formats: ['html', 'json'], shared: true },
  );
  return async (_request, reply) =>
    reply
      .headers(negotiation.publicHeaders)
      .type('application/yaml; charset=utf-8')
      .send(await openApiYaml(negotiation));
}
