import { STATUS_CODES } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Format } from '../formats/format.ts';
import { html } from '../formats/html.ts';
import { json, writeJson } from '../formats/json.ts';
import { Problem } from '../formats/problem.ts';
import { hasPhrase, worded } from '../formats/wording.ts';
import { element, writeXml } from '../formats/xml-writer.ts';
import { modelToXml, xml } from '../formats/xml.ts';
import { chooseFormat } from './accept.ts';
import type { ActionContext } from './context.ts';
import { contentHeaders, varyHeader } from './headers.ts';
import { byHeader } from './memo.ts';
import { Representation, type Headers } from './representation.ts';
import { escapeHtml } from './views/markup.ts';
import type { Views } from './views/views.ts';

export const NOTHING_HERE = 'There is nothing at this address.';
const ERROR_VIEW = 'errors/read';
const STALE_HEADERS = ['etag', 'last-modified', 'content-disposition', 'content-length', 'content-encoding'];
const problemJson: Format = {
  extension: 'json',
  mediaType: 'application/problem+json',
  aliases: [json.mediaType, 'text/json', 'application/ld+json', 'application/feed+json'],
};
const problemXml: Format = {
  extension: 'xml',
  mediaType: 'application/problem+xml',
  aliases: [xml.mediaType, 'text/xml', 'application/rss+xml', 'application/atom+xml', 'application/rdf+xml'],
};
const chooseForRead = byHeader(
  (accept) => chooseFormat(accept, [html, problemJson, problemXml]) ?? problemJson,
);
const chooseForData = byHeader(
  (accept) => chooseFormat(accept, [problemJson, html, problemXml]) ?? problemJson,
);

/** The form that an error takes. `named` is the format that the address asks for, if any. */
export function problemFormat(
  named: Format | undefined,
  accept: string | undefined,
  prefersData: boolean,
): Format {
  if (!named) return (prefersData ? chooseForData : chooseForRead)(accept);
  if (named.extension === 'html') return html;
  return /[/+]xml$/.test(named.mediaType) ? problemXml : problemJson;
}

/** Whether the app has an error page, or a page for one of these views. Without any, its clients are scripts. */
export function hasPages(views: Views, viewNames: string[]): boolean {
  return [ERROR_VIEW, ...viewNames].some((name) => views.hasFile(name, html));
}

/** What Fastify reads of whatever is thrown. `syscall` marks an error of the operating system. */
interface ThrownFields {
  statusCode?: unknown;
  status?: unknown;
  code?: unknown;
  syscall?: unknown;
  message?: string;
  headers?: Headers;
}

function isErrorStatus(status: unknown): boolean {
  return Number(status) >= 400 && Number(status) < 600;
}

/** A client may branch on an app's own code. That of the operating system only tells it about the machine. */
function readCode({ code, syscall }: ThrownFields): { code?: string | number } {
  return (typeof code === 'string' || typeof code === 'number') && syscall === undefined ? { code } : {};
}

/** Only the message of a `Problem`, or of a client error from Fastify or a plugin, is shown to the client. */
export function toProblem(error: unknown, replyStatus: number = 500): Problem {
  if (error instanceof Problem) return error;
  const thrown = (error ?? {}) as ThrownFields;
  const status = Number([thrown.statusCode, thrown.status, replyStatus].find(isErrorStatus) ?? 500);
  const options = { cause: error, headers: thrown.headers, members: readCode(thrown) };
  if (status < 500) return new Problem(status, thrown.message ?? '', options);
  return new Problem(
    STATUS_CODES[status] ? status : 500,
    'The server could not answer this request. Its log says why.',
    options,
  );
}

function plainPage(problem: Problem): string {
  const title = `${problem.statusCode} ${problem.title}`;
  const formats = (problem.members.formats ?? []) as { url: string; mediaType: string }[];
  const links = formats.map(({ url, mediaType }) => `<p><a href="${escapeHtml(url)}">${mediaType}</a></p>`);
  const body = `<h1>${title}</h1><p>${escapeHtml(problem.message)}</p>${links.join('')}`;
  return `<!doctype html>\n<html lang="en"><head><title>${title}</title></head><body>${body}</body></html>\n`;
}

/**
 * What a screen shows, in the reader's language. Behind a guard, a problem with no phrase of its own gets the
 * app's message for its status (`problems.413`) or class (`problems.4xx`), since its detail is meant for scripts.
 */
function sayProblem({ problem, isPrivate }: ProblemReply, context: ActionContext, views: Views): string {
  if (hasPhrase(problem.wording)) return views.say(problem.wording, context);
  if (!isPrivate) return '';
  const sayGeneral = (name: string): string => views.say(worded(`problems.${name}`, ''), context);
  const status = String(problem.statusCode);
  return sayGeneral(status) || sayGeneral(`${status.charAt(0)}xx`);
}

async function writeProblem(answer: ProblemReply, context: ActionContext, views: Views): Promise<string> {
  const { problem, format } = answer;
  const { title, statusCode: status, message: detail } = problem;
  const message = sayProblem(answer, context, views);
  const model = {
    type: 'about:blank',
    title,
    status,
    detail,
    ...(message && { message }),
    ...readCode(problem),
    ...problem.members,
  };
  if (format === problemJson) return `${writeJson(model, 2)}\n`;
  if (format === problemXml) {
    const { children } = modelToXml({ root: 'problem', model });
    return writeXml(element('problem', { xmlns: 'urn:ietf:rfc:7807' }, children));
  }
  try {
    const page = await views.renderPage(ERROR_VIEW, { model, root: 'problem' }, context);
    if (page !== undefined) return page;
  } catch (error) {
    // The layout may be the very thing that failed.
    context.request.log.error({ err: error }, 'The error page could not be rendered');
  }
  return plainPage(problem);
}

export interface ProblemReply {
  problem: Problem;
  format: Format;
  byAccept: boolean;
  /** Whether the address has a guard. */
  isPrivate: boolean;
  headers: Headers;
}

/** Answers with an HTML page, or with RFC 9457 JSON or XML. */
export async function sendProblem(
  answer: ProblemReply,
  context: ActionContext,
  views: Views,
): Promise<FastifyReply> {
  const { problem, format } = answer;
  const { request, reply } = context;
  const body = await writeProblem(answer, context, views);
  for (const name of STALE_HEADERS) reply.removeHeader(name);
  const headers = {
    ...answer.headers,
    ...contentHeaders(format),
    ...varyHeader(answer.byAccept, context.languages.matcher() !== undefined),
    ...problem.headers,
  };
  const representation = new Representation(Buffer.from(body), { status: problem.statusCode, headers });
  await representation.send(request.headers, reply);
  return reply;
}
