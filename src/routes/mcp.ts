import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { AgentTools } from '../models/agents/tools.ts';
import { MCP_PATH } from '../models/reserved.ts';
import { untilHangUp } from '../negotiation/hang-up.ts';
import { PREFLIGHT_HEADERS, PRIVATE_HEADERS } from '../negotiation/headers.ts';
import { Problem } from '../negotiation/index.ts';
import { isReadMethod } from '../negotiation/inquiry.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import type { Site } from '../site/site.ts';
import { refuseForeignOrigin } from './mcp/origin.ts';
import { readerOf } from './reading.ts';

// A call is a few hundred bytes.
const LARGEST_MESSAGE = 64 * 1024;

const hasOwnPage = ({ addresses, routes }: Site): boolean =>
  addresses.resolve(routes.locate(MCP_PATH).split('/')) !== undefined;
const writeAllow = (site: Site): string => `${hasOwnPage(site) ? 'GET, HEAD, ' : ''}POST, OPTIONS`;

/**
 * Only POST and OPTIONS have routes, so that a site's own page keeps the address. Where no page has answered another
 * method, this gives the 405 by which a client knows that there is no stream to open and no session to end.
 */
export function refuseOtherMcpMethod(
  site: Site,
  problem: Problem,
  request: FastifyRequest,
): Problem | undefined {
  const { method, headers, url } = request;
  const wantsStream = problem.statusCode === 406 && /text\/event-stream/i.test(headers.accept ?? '');
  const isUnanswered = problem.message === NOTHING_HERE || problem.statusCode === 405 || wantsStream;
  if (!isUnanswered || method === 'POST') return undefined;
  if (readSiteAddress(url).segments.join('/') !== site.routes.locate(MCP_PATH)) return undefined;
  const detail = 'This is a Model Context Protocol endpoint. Give its address to an agent, which sends POST.';
  return refuseForeignOrigin(request) ?? new Problem(405, detail, { headers: { allow: writeAllow(site) } });
}

function toWebRequest(request: FastifyRequest, url: string, signal: AbortSignal): Request {
  const headers = Object.entries(request.headers).flatMap(([name, value]): [string, string][] =>
    /^(?:accept|content-type|mcp-.*)$/.test(name) ? [[name, String(value)]] : [],
  );
  return new Request(url, { method: 'POST', headers, body: request.body as string | undefined, signal });
}

/** The protocol fixes its own media types and errors, so nothing here is negotiated. */
export async function routeMcp(app: FastifyInstance, site: Site, tools: AgentTools): Promise<void> {
  async function answer(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    const signal = untilHangUp(reply);
    const context = app.negotiation.readContext(request, reply);
    const { answerMessage } = await import('./mcp/protocol.ts');
    signal.throwIfAborted();
    const response = await answerMessage(
      toWebRequest(request, context.baseUrl + site.routes.locate(MCP_PATH), signal),
      tools.offerTo(readerOf(context)),
      (error) => request.log.error({ err: error }, 'A tool failed'),
    );
    // No tool reports progress, so even a stream of events holds only the answer.
    const body = await response.text();
    const headers = { ...Object.fromEntries(response.headers), ...PRIVATE_HEADERS };
    delete headers.connection;
    return reply
      .code(response.status)
      .headers(headers)
      .send(body || undefined);
  }

  function describe(request: FastifyRequest, reply: FastifyReply): FastifyReply {
    reply.header('allow', writeAllow(site));
    // Scripts of other origins may read the site's own page, as they may any other.
    const isForPage =
      isReadMethod(request.headers['access-control-request-method'] ?? '') && hasOwnPage(site);
    if (isForPage && !app.settings.private) return reply.code(204).headers(PREFLIGHT_HEADERS).send();
    const refusal = refuseForeignOrigin(request);
    if (refusal) throw refusal;
    return reply.code(204).headers(PRIVATE_HEADERS).send();
  }

  await app.register(async (scope) => {
    const path = `/${site.routes.locate(MCP_PATH)}`;
    scope.removeAllContentTypeParsers();
    // The library parses the body, so that a client gets the protocol's own error for a bad one.
    scope.addContentTypeParser(
      '*',
      { parseAs: 'string', bodyLimit: LARGEST_MESSAGE },
      (_request, body, done) => done(null, body),
    );
    scope.setErrorHandler(app.negotiation.fail);
    for (const url of [path, `${path}/`])
      scope.post(url, { onRequest: (request, _reply, done) => done(refuseForeignOrigin(request)) }, answer);
    scope.options(path, describe);
  });
}
