import cookie, { fastifyCookie } from '@fastify/cookie';
import session, { type SessionStore } from '@fastify/session';
import type { FastifyInstance, FastifyReply, FastifyRequest, Session } from 'fastify';
import type { Account } from '../../staff/accounts/accounts.ts';
import { hashSecret, newSecret } from '../../staff/accounts/secrets.ts';
import type { Sql } from '../../store/database/database.ts';
import { SessionRecords } from '../../store/records/sessions.ts';

declare module 'fastify' {
  interface Session {
    account?: number;
    /** Made from the password's hash, so a login that races a change of password does not outlive it. */
    credential?: string;
    csrfToken?: string;
    uploadKey?: string;
    savedAt?: number;
    isStored?: boolean;
  }
}

const COOKIE = 'variorum_session';
const HOUR_MS = 60 * 60 * 1000;
const IDLE_MS = 12 * HOUR_MS;

// An id is random and is looked up, so a signature would add nothing but a secret for instances to share.
const UNSIGNED = {
  sign: (id: string) => id,
  unsign: (value: string) => ({ valid: true, renew: false, value }),
};

async function readSession(records: Sql, id: string): Promise<Session | null> {
  const data = await new SessionRecords(records).data(hashSecret(id));
  return data === undefined ? null : { ...(JSON.parse(data) as Session), isStored: true };
}

function writeSession(records: Sql, id: string, values: Session): Promise<void> {
  const { account, credential, csrfToken, uploadKey, savedAt, isStored } = values;
  return new SessionRecords(records)[isStored ? 'update' : 'put']({
    hash: hashSecret(id),
    account: account ?? null,
    data: JSON.stringify({ account, credential, csrfToken, uploadKey, savedAt }),
    expiresAt: Date.now() + (account ? IDLE_MS : HOUR_MS),
  });
}

function storeIn(records: Sql): SessionStore {
  return {
    get: (id, done) => void readSession(records, id).then((found) => done(null, found), done),
    set: (id, data, done) => void writeSession(records, id, data).then(() => done(), done),
    destroy: (id, done) => void new SessionRecords(records).remove(hashSecret(id)).then(() => done(), done),
  };
}

export function cookieScope({ server, protocol }: FastifyRequest): { path: string; secure: boolean } {
  const base = URL.parse(server.settings.baseUrl ?? '');
  return {
    path: base?.pathname.replace(/(?<=.)\/$/, '') ?? '/',
    secure: protocol === 'https' || base?.protocol === 'https:',
  };
}

/** Gives sessions to the routes of one plugin. They are saved only by the functions below. */
export async function useSessions(scope: FastifyInstance, records: Sql): Promise<void> {
  await scope.register(cookie);
  await scope.register(session, {
    secret: UNSIGNED,
    store: storeIn(records),
    cookieName: COOKIE,
    idGenerator: newSecret,
    saveUninitialized: false,
    rolling: false,
    cookie: { secure: false, httpOnly: true, sameSite: 'lax' },
  });
  // The plugin would clear a stale cookie at the path /, which under a sub-path may be another site's.
  scope.addHook('onRequest', async (request) => {
    delete request.cookies[COOKIE];
  });
}

async function save(request: FastifyRequest, values: Partial<Session>): Promise<void> {
  Object.assign(request.session, values, { savedAt: Date.now() }).options(cookieScope(request));
  try {
    await request.session.save();
  } catch (error) {
    // The plugin would try again, and fail again, while the error is being sent.
    Object.assign(request, { session: null });
    throw error;
  }
}

/** As the browser sent it, whether or not that session still exists. Empty if it sent none. */
export function sentSessionId({ headers }: FastifyRequest): string {
  return fastifyCookie.parse(headers.cookie ?? '')[COOKIE] ?? '';
}

/** Reads a session without the plugin, and puts off its end as `prolongSession` does. */
export async function useStoredSession(request: FastifyRequest, records: Sql): Promise<Session | undefined> {
  const id = sentSessionId(request);
  const found = id === '' ? null : await readSession(records, id);
  if (found?.account && Date.now() - (found.savedAt ?? 0) > HOUR_MS)
    await writeSession(records, id, { ...found, savedAt: Date.now() });
  return found ?? undefined;
}

export function deriveCredential(account: Account): string {
  return hashSecret(account.passwordHash);
}

/** The CSRF token of a visitor who is about to sign in. */
export async function visitorToken(request: FastifyRequest): Promise<string> {
  const { csrfToken = newSecret() } = request.session;
  await save(request, { csrfToken });
  return csrfToken;
}

/** With a new id, so that one known beforehand is of no use. Returns the new CSRF token. */
export async function beginSession(request: FastifyRequest, account: Account): Promise<string> {
  const csrfToken = newSecret();
  await request.session.regenerate();
  await save(request, {
    account: account.id,
    credential: deriveCredential(account),
    csrfToken,
    uploadKey: newSecret(),
  });
  return csrfToken;
}

/** Puts off the end of a session that is in use, with no more than one write an hour. */
export async function prolongSession(request: FastifyRequest): Promise<void> {
  if (Date.now() - (request.session.savedAt ?? 0) > HOUR_MS) await save(request, {});
}

export async function endSession(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  await request.session.destroy();
  void reply.clearCookie(COOKIE, cookieScope(request));
}

export function sessionExists(request: FastifyRequest): Promise<boolean> {
  return new Promise((resolve, reject) =>
    request.sessionStore.get(request.session.sessionId, (error: Error | null, found) =>
      error ? reject(error) : resolve(Boolean(found)),
    ),
  );
}
