import type { FastifyInstance } from 'fastify';
import { element, textElement, writeXml, type XmlContent } from '../formats/xml-writer.ts';
import type { ActionContext, ActionDescription } from '../negotiation/index.ts';
import { OaiError, readArguments, type OaiArguments } from '../models/oai/arguments.ts';
import { toDatestamp } from '../models/oai/records.ts';
import { Repository, stillIndexing } from '../models/oai/repository.ts';
import type { SiteServices } from '../models/site-services.ts';
import { objectOf, TEXT } from '../models/schemas.ts';

const FORM = 'application/x-www-form-urlencoded';
const ROOT_ATTRIBUTES = {
  xmlns: 'http://www.openarchives.org/OAI/2.0/',
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xsi:schemaLocation':
    'http://www.openarchives.org/OAI/2.0/ http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd',
};
const ARGUMENTS = {
  identifier: TEXT,
  metadataPrefix: TEXT,
  from: TEXT,
  until: TEXT,
  set: TEXT,
  resumptionToken: TEXT,
};

async function answer(repository: Repository, parameters: URLSearchParams, baseUrl: string): Promise<string> {
  const responseDate = toDatestamp(Date.now());
  let request: OaiArguments | undefined;
  let content: XmlContent;
  try {
    request = readArguments(parameters);
    content = element(request.verb, {}, await repository[request.verb](request));
  } catch (error) {
    if (!(error instanceof OaiError)) throw error;
    if (error.code === 'badArgument') request = undefined;
    content = textElement('error', error.message, { code: error.code });
  }
  const echo = textElement('request', `${baseUrl}oai`, request);
  return writeXml(
    element('OAI-PMH', ROOT_ATTRIBUTES, [textElement('responseDate', responseDate), echo, content]),
  );
}

/** The protocol fixes its own media type and errors, so nothing here is negotiated. */
export async function routeOai(
  app: FastifyInstance,
  services: SiteServices,
  adminEmail?: string,
): Promise<void> {
  const { catalog } = services;
  const handle = async ({ request, reply, baseUrl, body }: ActionContext): Promise<unknown> => {
    await catalog.settled();
    if (!catalog.indexSync.isReady) throw stillIndexing();
    const { hostname } = new URL(baseUrl);
    const email = adminEmail ?? `webmaster@${hostname.includes('.') ? hostname : 'localhost.invalid'}`;
    const parameters = new URLSearchParams(
      typeof body === 'string' ? body : request.url.replace(/^[^?]*/, ''),
    );
    const xml = await answer(new Repository(services, baseUrl, email), parameters, baseUrl);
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
          list: { ...description, query: { verb: TEXT, ...ARGUMENTS } },
          create: { ...description, body: { [FORM]: objectOf(undefined, { verb: TEXT }, ARGUMENTS) } },
        },
      },
    );
  });
}
