import { parse } from 'node:querystring';
import type { FastifyInstance, FastifyRequest, RouteOptions } from 'fastify';
import type { ValueSchema } from '../../formats/value-schema.ts';
import { isReadMethod } from '../inquiry.ts';
import { overrideMethod, restoreBody } from '../reroute.ts';
import { checkNames, type BodyKind } from '../route-options.ts';
import { readSchema } from '../serializers.ts';
import { readForm, toValue } from './fields.ts';
import { applyXmlNames } from './xml-names.ts';

export const BODY_TYPES: Record<BodyKind, string> = {
  xml: 'application/xml',
  form: 'application/x-www-form-urlencoded',
};

// These are patterns and not strings, so that a parser that the app adds for the same type wins, and does not clash.
const PATTERNS: Record<BodyKind, RegExp> = {
  xml: /^(?:text|application)\/(?:[\w.-]+\+)?xml(?:;|$)/i,
  form: /^application\/x-www-form-urlencoded(?:;|$)/i,
};
const KINDS = Symbol('the kinds of body that a route takes');

type FormFields = Record<string, string | string[]>;

function readBodySchema(request: FastifyRequest, kind: BodyKind): ValueSchema {
  return readSchema(request.server, request.routeOptions.schema?.body, BODY_TYPES[kind]);
}

/** Fastify gives a parser to a whole scope, so this refuses the type for the routes that did not ask for it. */
function checkRouteTakes(request: FastifyRequest, kind: BodyKind): void {
  const kinds = (request.routeOptions.config as { [KINDS]?: BodyKind[] })[KINDS];
  if (kinds?.includes(kind) || request.is404) return;
  throw Object.assign(new Error('Unsupported Media Type'), {
    statusCode: 415,
    code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE',
  });
}

const PARSERS: Record<BodyKind, (request: FastifyRequest, bytes: Buffer) => Promise<unknown>> = {
  async xml(request, bytes) {
    checkRouteTakes(request, 'xml');
    const { readXml } = await import('./xml.ts');
    const root = readXml(bytes, request.headers['content-type'] ?? '');
    const expected = readBodySchema(request, 'xml');
    return toValue([applyXmlNames(root, expected)], expected) ?? {};
  },
  async form(request, bytes) {
    checkRouteTakes(request, 'form');
    return parse(bytes.toString(), undefined, undefined, { maxKeys: 0 });
  },
};

/** Gives a form's fields their types. It is not part of the parser, because they may have come from @fastify/formbody. */
function convertForm(request: FastifyRequest): void {
  const { body, headers } = request;
  if (typeof body !== 'object' || body === null || !PATTERNS.form.test(headers['content-type'] ?? '')) return;
  const pairs = Object.entries(body as FormFields).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  if (pairs.some(([, value]) => typeof value !== 'string')) return;
  const expected = readBodySchema(request, 'form');
  request.body = pairs.length > 0 ? toValue([readForm(pairs, expected)], expected) : {};
}

/** Lets a route take these kinds of body, as the objects that its body schema describes. */
export function acceptBodies(scope: FastifyInstance, route: RouteOptions, kinds: BodyKind[]): void {
  checkNames(kinds, Object.keys(BODY_TYPES), 'a kind of body');
  if (kinds.length === 0 || [route.method].flat().every(isReadMethod)) return;
  route.config = Object.assign({ [KINDS]: kinds }, route.config);
  for (const kind of kinds) {
    if (scope.hasContentTypeParser(PATTERNS[kind])) continue;
    scope.addContentTypeParser(PATTERNS[kind], { parseAs: 'buffer' }, PARSERS[kind]);
  }
  if (!kinds.includes('form')) return;
  const hooks = [route.preValidation ?? []].flat();
  // A form that is routed anew takes its types from the schema of the route where it ends up.
  const position = hooks.findLastIndex((hook) => hook === restoreBody || hook === overrideMethod) + 1;
  route.preValidation = hooks.toSpliced(position, 0, async (request) => convertForm(request));
}
