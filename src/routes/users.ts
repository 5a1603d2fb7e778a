import type { FastifyInstance } from 'fastify';
import { ROLES, type Account, type Accounts } from '../staff/accounts/accounts.ts';
import { offer, Problem, redirect, type ActionContext, type Offer } from '../negotiation/index.ts';
import { described, objectOf, TEXT, TEXT_OR_NULL } from '../models/schemas.ts';
import { checkCsrf, checkPassword, identify } from './staff/access.ts';
import { readBodyFields, textOf } from '../models/request-fields.ts';
import { formOrJson, refusedForm, withForm } from './staff/forms.ts';
import { beginSession, endSession, visitorToken } from './staff/sessions.ts';

const LARGEST_BODY = 16 * 1024;
const CREDENTIALS = { username: TEXT, password: TEXT };
const SESSION = objectOf('Session', {
  username: TEXT,
  role: { enum: [...ROLES] },
  csrfToken: described(TEXT, 'Send it as X-CSRF-Token with every write'),
});
const LOGIN_FORM = objectOf('LoginForm', { username: TEXT_OR_NULL, next: TEXT_OR_NULL, csrfToken: TEXT });

/** Where to go after signing in. It is always under the base URL. */
function returnAddress(next: string | undefined, { role }: Account, baseUrl: string): string {
  const wanted = next && URL.parse(next.replace(/^\/(?![/\\])/, './'), baseUrl)?.href;
  if (wanted && wanted.startsWith(baseUrl)) return wanted;
  return role === 'uploader' ? 'admin/files/upload' : 'admin';
}

async function signIn(context: ActionContext, account: Account, next?: string): Promise<Offer> {
  const csrfToken = await beginSession(context.request, account);
  const model = { username: account.name, role: account.role, csrfToken };
  return offer(model, { root: 'session', redirect: returnAddress(next, account, context.baseUrl) });
}

export function routeUsers(app: FastifyInstance, accounts: Accounts): void {
  async function loginForm(context: ActionContext): Promise<Offer> {
    const { request, query, baseUrl } = context;
    const { account } = (await identify(request, accounts)) ?? {};
    const model = {
      username: account?.name ?? null,
      next: query.next ?? null,
      csrfToken: await visitorToken(request),
    };
    return offer(model, { root: 'login', redirect: account && returnAddress(query.next, account, baseUrl) });
  }

  async function logIn(context: ActionContext): Promise<Offer> {
    const { request, query } = context;
    const fields = readBodyFields(context);
    const [username, password] = [textOf(fields, 'username'), textOf(fields, 'password')];
    const next = textOf(fields, 'next') ?? query.next;
    try {
      const account = await checkPassword(context, { username, password }, accounts);
      return await signIn(context, account, next);
    } catch (error) {
      if (!(error instanceof Problem) || !context.isBrowser()) throw error;
      return refusedForm(error, { username, next, csrfToken: await visitorToken(request) });
    }
  }

  async function logOut(context: ActionContext): Promise<Offer | undefined> {
    const { request, reply } = context;
    if (request.session.account) checkCsrf(context, request.session.csrfToken);
    // A post from another site comes with no cookie, and must not clear it.
    if (request.session.isStored) await endSession(request, reply);
    return context.isBrowser() ? redirect('users/login') : undefined;
  }

  async function setUpForm({ query: { token = '' } }: ActionContext): Promise<object> {
    await accounts.checkSetUpToken(token);
    return { token };
  }

  async function setUp(context: ActionContext): Promise<Offer> {
    const fields = readBodyFields(context);
    const [username = '', password = ''] = [textOf(fields, 'username'), textOf(fields, 'password')];
    const token = readToken(context);
    try {
      return await signIn(context, await accounts.setUp(token, username, password));
    } catch (error) {
      return refusedForm(error, { username, token });
    }
  }

  const readToken = (context: ActionContext): string =>
    textOf(readBodyFields(context), 'token') ?? context.query.token ?? '';
  async function invitationForm(context: ActionContext): Promise<object> {
    const token = readToken(context);
    return { username: (await accounts.findInvited(token)).name, token };
  }
  const acceptInvitation = withForm(async (context) => {
    const password = textOf(readBodyFields(context), 'password') ?? '';
    return signIn(context, await accounts.acceptInvitation(readToken(context), password));
  }, invitationForm);

  const logoutForm = async ({ request }: ActionContext): Promise<Offer> =>
    (await identify(request, accounts)) ? offer({}) : redirect('users/login');

  app.resource(
    'users',
    {
      login: loginForm,
      'POST login': logIn,
      logout: logoutForm,
      'POST logout': logOut,
      setup: setUpForm,
      'POST setup': setUp,
      invitation: invitationForm,
      'POST invitation': acceptInvitation,
    },
    {
      // Anyone may come here, and a guard is what keeps the replies private.
      guard: () => undefined,
      bodyLimit: LARGEST_BODY,
      describe: {
        login: {
          summary: 'The login form, and its CSRF token',
          model: LOGIN_FORM,
          query: { next: described(TEXT, 'Where on this site to go afterwards') },
        },
        'POST login': {
          summary: 'Begin a session. A form needs the CSRF token, and JSON does not',
          model: SESSION,
          body: formOrJson({ ...CREDENTIALS, next: TEXT }, ['username', 'password']),
          statuses: {
            303: 'For a browser',
            401: 'A wrong name or password',
            403: 'A form with no CSRF token',
            429: 'Too many attempts',
          },
        },
        'POST logout': {
          summary: 'End the session',
          body: formOrJson({}),
          statuses: { 204: 'Ended', 303: 'For a browser' },
        },
        'POST invitation': {
          summary: 'Choose a password, with the token of a one-time link from an admin',
          model: SESSION,
          body: formOrJson({ password: TEXT, token: TEXT }, ['password', 'token']),
          statuses: { 403: 'The token is wrong or used', 422: 'The password will not do' },
        },
        'POST setup': {
          summary: 'Make the first account, with the token of the link that the start printed',
          model: SESSION,
          body: formOrJson({ ...CREDENTIALS, token: TEXT }, ['username', 'password', 'token']),
          statuses: { 403: 'The token is wrong or used', 422: 'The name or the password will not do' },
        },
      },
    },
  );
}
