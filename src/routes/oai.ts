import type { FastifyInstance } from 'fastify';
import { stillIndexing } from '../catalog/availability.ts';
import { searchOf } from '../negotiation/context.ts';
import type { ActionContext, ActionDescription } from '../negotiation/index.ts';
import { Repository } from '../models/oai/repository.ts';
import type { SiteServices } from '../models/site-services.ts';
import { inputOf } from '../models/inputs.ts';
import { TEXT } from '../models/schemas.ts';
import { answer } from '../models/oai/answer.ts';

const FORM = 'application/x-www-form-urlencoded';
const ARGUMENTS = {
  verb: TEXT,
  identifier: TEXT,
  metadataPrefix: TEXT,
  from: TEXT,
  until: TEXT,
  set: TEXT,
  resumptionToken: TEXT,
};

/** The protocol fixes its own media type and errors, so nothing here is negotiated. */
export async function routeOai(
  app: FastifyInstance,
  services: SiteServices,
  adminEmail?: string,
): Promise<void> {
  const { catalog } = services;
  const handle = async ({ request, reply, baseUrl, url, body }: ActionContext): Promise<unknown> => {
    await catalog.settled();
    if (!catalog.indexSync.isReady) throw stillIndexing();
    const { hostname } = new URL(baseUrl);
    const email = adminEmail ?? `webmaster@${hostname.includes('.') ? hostname : 'localhost.invalid'}`;
    const parameters = new URLSearchParams(typeof body === 'string' ? body : searchOf(request));
    const xml = await answer(new Repository(services, baseUrl, email), parameters, url('oai'));
    return reply.headers(app.negotiation.publicHeaders).type('text/xml; charset=utf-8').send(xml);
  };
  const description: ActionDescription = { summary: 'OAI-PMH 2.0, with oai_dc records', sends: ['text/xml'] };

  await app.register(async (scope) => {
    scope.addContentTypeParser(FORM, { parseAs: 'string' }, (_request, body, done) => done(null, body));
    scope.resource(
      'oai',
      { list: handle, create: handle },
      {
        describe: {
          list: { ...description, query: ARGUMENTS },
          create: {
            ...description,
            body: { [FORM]: { ...inputOf(ARGUMENTS, ['verb']), additionalProperties: false } },
          },
        },
      },
    );
  });
}
