import type { FastifyInstance } from 'fastify';
import Type, { type Static } from 'typebox';
import { inputOf, readInput } from '../models/inputs.ts';
import { described, modelOf, objectOf, TEXT, TEXT_OR_NULL } from '../models/schemas.ts';
import { offer, redirect, type ActionContext, type Offer } from '../negotiation/index.ts';
import { withoutLanguage } from '../site/rendering/visit.ts';
import { ROLES, type Account, type Accounts } from '../staff/accounts/accounts.ts';
import { action } from './action.ts';
import { checkCsrf, checkPassword, identify } from './staff/access.ts';
import { readBodyFields, showForm } from './staff/forms.ts';
import { beginSession, endSession, visitorToken } from './staff/sessions.ts';

const LARGEST_BODY = 16 * 1024;
const SESSION = modelOf('Session', {
  username: TEXT,
  role: Type.Enum(ROLES),
  csrfToken: described(TEXT, 'Send it as X-CSRF-Token with every write'),
});
const LOGIN_FORM = modelOf('LoginForm', { username: TEXT_OR_NULL, next: TEXT_OR_NULL, csrfToken: TEXT });
const LOGIN = inputOf({ username: TEXT, password: TEXT, next: TEXT }, ['username', 'password']);
const INVITATION = inputOf({ password: TEXT, token: TEXT }, ['password', 'token']);
const SET_UP = inputOf({ username: TEXT, ...INVITATION.properties }, ['username', 'password', 'token']);
const WRONG_TOKEN = { 403: 'The token is wrong or used' };
const ONE_TIME_LINK = { query: { token: described(TEXT, 'From the one-time link') }, statuses: WRONG_TOKEN };

/** Where to go after signing in. It is always under the base URL. */
function returnAddress(
  next: string | undefined,
  { role }: Account,
  { baseUrl, languages }: ActionContext,
): string {
  const wanted = next && URL.parse(next.replace(/^\/(?![/\\])/, './'), baseUrl)?.href;
  // The language may have been changed on the way.
  if (wanted && wanted.startsWith(baseUrl)) return languages.chosen ? withoutLanguage(wanted) : wanted;
  if (role === 'reader') return './';
  return role === 'uploader' ? 'admin/files/upload' : 'admin';
}

async function signIn(context: ActionContext, account: Account, next?: string): Promise<Offer> {
  const csrfToken = await beginSession(context.request, account);
  return offer<Static<typeof SESSION>>(
    { username: account.name, role: account.role, csrfToken },
    { root: 'session', redirect: returnAddress(next, account, context) },
  );
}

/** That of a one-time link. A script may leave it in the link's query. */
function readToken(context: ActionContext): string {
  return readInput(INVITATION, readBodyFields(context)).token || (context.query.token ?? '');
}

export function routeUsers(app: FastifyInstance, accounts: Accounts): void {
  const loginForm = action({
    summary: 'The login form, and its CSRF token',
    model: LOGIN_FORM,
    query: inputOf({ next: described(TEXT, 'Where on this site to go afterwards') }),
    async handler(context, { query: { next } }) {
      const { request } = context;
      const { account } = (await identify(request, accounts)) ?? {};
      return offer<Static<typeof LOGIN_FORM>>(
        { username: account?.name ?? null, next: next ?? null, csrfToken: await visitorToken(request) },
        { root: 'login', redirect: account && returnAddress(next, account, context) },
      );
    },
  });

  const logIn = action({
    summary: 'Begin a session. A form needs the CSRF token, and JSON does not',
    model: SESSION,
    body: LOGIN,
    statuses: {
      303: 'For a browser',
      401: 'A wrong name or password',
      403: 'A form with no CSRF token',
      429: 'Too many attempts',
    },
    handler: async (context, { body }) =>
      signIn(context, await checkPassword(context, body, accounts), body.next || context.query.next),
    onRefusal: showForm(async (context) => {
      const { username, next } = readInput(LOGIN, context.body);
      return { username, next: next || context.query.next, csrfToken: await visitorToken(context.request) };
    }),
  });

  const logoutForm = async ({ request }: ActionContext): Promise<Offer> =>
    (await identify(request, accounts)) ? offer({}) : redirect('users/login');

  const logOut = action({
    summary: 'End the session',
    body: inputOf({}),
    statuses: { 204: 'Ended', 303: 'For a browser' },
    async handler(context) {
      const { request, reply } = context;
      if (request.session.account) checkCsrf(context, request.session.csrfToken);
      // A post from another site comes with no cookie, and must not clear it.
      if (request.session.isStored) await endSession(request, reply);
      return context.isBrowser() ? redirect('users/login') : undefined;
    },
  });

  async function setUpForm({ query: { token = '' } }: ActionContext): Promise<object> {
    await accounts.checkSetUpToken(token);
    return { token };
  }

  const setUp = action({
    summary: 'Make the first account, with the token of the link that the start printed',
    model: SESSION,
    body: SET_UP,
    statuses: { ...WRONG_TOKEN, 422: 'The name or the password will not do' },
    handler: async (context, { body }) =>
      signIn(context, await accounts.setUp(readToken(context), body.username, body.password)),
    onRefusal: showForm((context) => ({
      username: readInput(SET_UP, context.body).username,
      token: readToken(context),
    })),
  });

  async function invitationForm(context: ActionContext): Promise<object> {
    const token = readToken(context);
    return { username: (await accounts.findInvited(token)).name, token };
  }

  const acceptInvitation = action({
    summary: 'Choose a password, with the token of a one-time link from an admin',
    model: SESSION,
    body: INVITATION,
    statuses: { ...WRONG_TOKEN, 422: 'The password will not do' },
    handler: async (context, { body }) =>
      signIn(context, await accounts.acceptInvitation(readToken(context), body.password)),
    onRefusal: showForm(invitationForm),
  });

  app.resource(
    'users',
    {
      login: loginForm,
      'POST login': logIn,
      logout: {
        handler: logoutForm,
        describe: { summary: 'The form that ends a session', statuses: { 303: 'With no session' } },
      },
      'POST logout': logOut,
      setup: {
        handler: setUpForm,
        describe: {
          summary: 'The form for the first account',
          model: objectOf({ token: TEXT }),
          ...ONE_TIME_LINK,
        },
      },
      'POST setup': setUp,
      invitation: {
        handler: invitationForm,
        describe: {
          summary: 'The form on which to choose a password',
          model: objectOf({ username: TEXT, token: TEXT }),
          ...ONE_TIME_LINK,
        },
      },
      'POST invitation': acceptInvitation,
    },
    // Anyone may come here, and a guard is what keeps the replies private.
    { guard: () => undefined, bodyLimit: LARGEST_BODY },
  );
}
