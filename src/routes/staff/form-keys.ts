// Every staff form has a key in a hidden field: a random name for that copy of the form, signed with a secret
// in a cookie. The cookie outlasts sessions, so a key shows that this browser got the form from us even after
// the form's CSRF token has run out. A key alone never permits a write.
import { createHmac } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { isRecord } from '../../formats/is-record.ts';
import type { Fields } from '../../models/inputs.ts';
import type { ActionContext } from '../../negotiation/index.ts';
import { isSameSecret, newSecret } from '../../staff/accounts/secrets.ts';
import { cookieScope } from './sessions.ts';

const COOKIE = 'variorum_forms';
const FORM_TYPE = /^application\/x-www-form-urlencoded\s*(?:;|$)/i;

/** A form that was given to the browser that has now sent it. */
export interface OwnForm {
  key: string;
  fields: Fields;
}

function sign(name: string, secret: string): string {
  return `${name}.${createHmac('sha256', secret).update(name).digest('base64url')}`;
}

export function issueFormKey({ request, reply }: ActionContext): string {
  const secret = request.cookies[COOKIE] || newSecret();
  if (secret !== request.cookies[COOKIE]) {
    // The page's other forms must be signed with the same secret.
    request.cookies[COOKIE] = secret;
    void reply.setCookie(COOKIE, secret, { ...cookieScope(request), httpOnly: true, sameSite: 'lax' });
  }
  return sign(newSecret(), secret);
}

/** As far as can be told before the body is read. */
export function mayBeOwnForm({ method, headers, cookies }: FastifyRequest): boolean {
  const isForeign = /^(?:cross|same)-site$/.test(String(headers['sec-fetch-site']));
  const isForm = method === 'POST' && FORM_TYPE.test(headers['content-type'] ?? '');
  return isForm && !isForeign && Boolean(cookies[COOKIE]);
}

export function readOwnForm(request: FastifyRequest): OwnForm | undefined {
  if (!mayBeOwnForm(request) || !isRecord(request.body)) return undefined;
  const { formKey: key, ...fields } = request.body;
  if (typeof key !== 'string') return undefined;
  const [name = ''] = key.split('.');
  return isSameSecret(key, sign(name, request.cookies[COOKIE] ?? '')) ? { key, fields } : undefined;
}
