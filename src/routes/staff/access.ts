import type { FastifyReply, FastifyRequest, Session } from 'fastify';
import type { StaffServices } from '../../models/staff-services.ts';
import { isReadMethod } from '../../negotiation/inquiry.ts';
import { isAtLeast, type Account, type Accounts, type Role } from '../../staff/accounts/accounts.ts';
import { hashSecret, isSameSecret } from '../../staff/accounts/secrets.ts';
import { writeQuery } from '../../negotiation/context.ts';
import { PRIVATE_HEADERS } from '../../negotiation/headers.ts';
import { Problem, type ActionContext, type Handler } from '../../negotiation/index.ts';
import { readBodyFields } from './forms.ts';
import { deriveCredential, prolongSession, sessionExists, useStoredSession } from './sessions.ts';
import { CHALLENGE, type Staff } from '../../staff/accounts/staff.ts';
import { phrase } from '../../staff/phrase.ts';

const REFUSALS: Partial<Record<Role, string>> = {
  admin: 'problems.adminsOnly',
  editor: 'problems.editorsOnly',
};

const identified = new WeakMap<FastifyRequest, Staff>();

async function byBearer(token: string, accounts: Accounts): Promise<Staff> {
  const account = await accounts.withToken(token);
  if (!account)
    throw new Problem(401, 'The bearer token is wrong, or has been removed.', { headers: CHALLENGE });
  const isStillValid = async (): Promise<boolean> => (await accounts.withToken(token)) !== undefined;
  return { account, csrfToken: undefined, uploadKey: hashSecret(`uploads ${token}`), isStillValid };
}

/** A session ends when its account's password changes. */
async function findSessionsAccount(
  { account: id, credential }: Partial<Session>,
  accounts: Accounts,
): Promise<Account | undefined> {
  const account = id === undefined ? undefined : await accounts.find(id);
  return account && credential === deriveCredential(account) ? account : undefined;
}

async function bySession(request: FastifyRequest, accounts: Accounts): Promise<Staff | undefined> {
  const { csrfToken, uploadKey } = request.session;
  const account = await findSessionsAccount(request.session, accounts);
  if (!account || !csrfToken || !uploadKey) return undefined;
  await prolongSession(request);
  return { account, csrfToken, uploadKey, isStillValid: () => sessionExists(request) };
}

/** A bearer token, where there is one, counts alone. Other schemes may be a proxy's own. */
function readBearer({ headers }: FastifyRequest): string | undefined {
  const bearer = /^bearer(?: +(.*))?$/i.exec(headers.authorization ?? '');
  return bearer ? (bearer[1] ?? '') : undefined;
}

export async function identify(request: FastifyRequest, accounts: Accounts): Promise<Staff | undefined> {
  const token = readBearer(request);
  const staff = await (token === undefined ? bySession(request, accounts) : byBearer(token, accounts));
  if (staff) identified.set(request, staff);
  return staff;
}

/** The same for a read of a private site, whose routes have no session plugin and set no cookie. */
export async function findReadersAccount(
  request: FastifyRequest,
  { accounts, records }: Pick<StaffServices, 'accounts' | 'records'>,
): Promise<Account | undefined> {
  const token = readBearer(request);
  if (token !== undefined) return accounts.withToken(token);
  return findSessionsAccount((await useStoredSession(request, records)) ?? {}, accounts);
}

export function findStaff(request: FastifyRequest): Staff | undefined {
  return identified.get(request);
}

export function requireStaff({ request }: Pick<ActionContext, 'request'>): Staff {
  const staff = findStaff(request);
  if (staff) return staff;
  throw new Problem(401, phrase('problems.signedOut'), { headers: { ...CHALLENGE, ...PRIVATE_HEADERS } });
}

export function accountOf(context: ActionContext): Account {
  return requireStaff(context).account;
}

/** Sends a browser to the login page. Any other client gets 401. */
export function refuseAnonymous(request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const context = request.server.negotiation.readContext(request, reply);
  // A tus client sends no Accept header, and has no use for a login page.
  if (!context.isBrowser() || 'tus-resumable' in request.headers) requireStaff(context);
  const next = isReadMethod(request.method) ? request.url : undefined;
  const login = context.url('users/login') + writeQuery({ next });
  return reply.headers({ ...PRIVATE_HEADERS, vary: 'Accept' }).redirect(login, 303);
}

export function hasCsrfToken(context: ActionContext, expected: string | undefined): boolean {
  return isSameSecret(context.request.headers['x-csrf-token'] ?? readBodyFields(context).csrfToken, expected);
}

export function checkCsrf(context: ActionContext, expected: string | undefined): void {
  if (expected === undefined || isReadMethod(context.request.method) || hasCsrfToken(context, expected))
    return;
  throw new Problem(403, phrase('problems.oldForm'));
}

/** The account that a sign-in names. It throws unless the password is right and the form is this visitor's. */
export async function checkPassword(
  context: ActionContext,
  { username, password }: { username?: string; password?: string },
  accounts: Accounts,
): Promise<Account> {
  const { request } = context;
  // No other site can make a browser send JSON.
  const isJson = /^application\/json\s*(?:;|$)/i.test(request.headers['content-type'] ?? '');
  if (!isJson && !hasCsrfToken(context, request.session.csrfToken))
    throw new Problem(403, phrase('problems.login.expired'));
  if (!username || !password) throw new Problem(400, phrase('problems.login.empty'));
  const account = await accounts.logIn(username, password, request.ip);
  if (!account) throw new Problem(401, phrase('problems.login.wrong'), { headers: CHALLENGE });
  return account;
}

export function requireRole(context: ActionContext, role: Role): void {
  if (!isAtLeast(accountOf(context).role, role))
    throw new Problem(403, phrase(REFUSALS[role] ?? 'problems.staffOnly'));
}

/** The guard of an entity that needs at least this role. */
export function only(role: Role): Handler {
  return (context) => {
    requireRole(context, role);
    checkCsrf(context, requireStaff(context).csrfToken);
  };
}
