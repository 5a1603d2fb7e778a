import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { hashSecret } from '../../staff/accounts/secrets.ts';
import { SentForms, type FormClaim, type FormReply } from '../../staff/accounts/sent-forms.ts';
import type { Database } from '../../store/database/database.ts';
import { readOwnForm } from './form-keys.ts';
import { sentSessionId } from './sessions.ts';

// A preview changes nothing, and should show the site as it is now.
const PREVIEW = /^[^?]*\/preview(?:\.\w+)?(?:\?|$)/;

/** By the raw request, which stays the same when a `_method` field has it routed again. */
const claims = new WeakMap<IncomingMessage, FormClaim>();

/** Undefined for a refusal, which has changed nothing and may not be one the next time. */
function describeSuccess(reply: FastifyReply, payload: unknown): FormReply | undefined {
  const content = payload ?? '';
  const isWhole = typeof content === 'string' || Buffer.isBuffer(content);
  if (reply.statusCode >= 400 || !isWhole) return undefined;
  return {
    status: reply.statusCode,
    headers: reply.getHeaders(),
    body: Buffer.from(content).toString('base64'),
  };
}

/** A form should not fail for want of this guard: if the database is in trouble, its own work will say so. */
function warn({ log }: FastifyRequest, error: unknown): undefined {
  log.warn({ err: error }, 'A form could not be guarded against being sent twice');
  return undefined;
}

/**
 * Gives a form that is sent again unchanged, by a double click or a reload, the reply to its first sending.
 * It must come after the sessions, whose cookie is part of that reply.
 */
export function answerSecondSendings(scope: FastifyInstance, records: Database): void {
  const sentForms = new SentForms(records);

  scope.addHook('preValidation', async (request, reply) => {
    const ownForm = readOwnForm(request);
    if (!ownForm || PREVIEW.test(request.url)) return undefined;
    const form = hashSecret(JSON.stringify([request.url, ownForm]));
    const sending = { form, sessionId: sentSessionId(request) };
    const received = await sentForms.receive(sending).catch((error: unknown) => warn(request, error));
    if (received && 'status' in received) {
      const { status, headers, body } = received;
      return reply.code(status).headers(headers).send(Buffer.from(body, 'base64'));
    }
    if (received) claims.set(request.raw, received);
    return undefined;
  });

  scope.addHook('onSend', async (request, reply, payload) => {
    const claim = claims.get(request.raw);
    if (!claim) return payload;
    claims.delete(request.raw);
    const success = describeSuccess(reply, payload);
    // Signing out leaves none.
    const sessionId: string | undefined = request.session?.sessionId;
    const settling = success && sessionId ? claim.keep(success, sessionId) : claim.release();
    await settling.catch((error: unknown) => warn(request, error));
    return payload;
  });
}
