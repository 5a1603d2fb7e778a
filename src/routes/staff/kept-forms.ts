import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { html } from '../../formats/html.ts';
import { inputOf, readInput, type Fields } from '../../models/inputs.ts';
import { TEXT } from '../../models/schemas.ts';
import { contentHeaders, PRIVATE_HEADERS } from '../../negotiation/headers.ts';
import { Problem, type ActionContext, type Wording } from '../../negotiation/index.ts';
import type { Accounts } from '../../staff/accounts/accounts.ts';
import { checkPassword, findStaff, hasCsrfToken, identify, refuseAnonymous } from './access.ts';
import { mayBeOwnForm, readOwnForm } from './form-keys.ts';
import { readMembers } from './forms.ts';
import { beginSession, visitorToken } from './sessions.ts';

const VIEW = 'users/kept';
// Anyone can send this much without signing in. A page's text is seldom a hundredth of it.
const LARGEST_ANONYMOUS_FORM = 4 * 1024 * 1024;
/** The fields that the screen adds to the form that it keeps. */
const [NAME_FIELD, PASSWORD_FIELD] = ['signIn.username', 'signIn.password'];
const NOT_KEPT = ['csrfToken', NAME_FIELD, PASSWORD_FIELD];
const CREDENTIALS = inputOf({ username: TEXT, password: TEXT });

interface SignInResult {
  status: number;
  error?: Wording;
}

const isPassword = (name: string): boolean => /password$/i.test(name);

function isWorthReading(request: FastifyRequest): boolean {
  return mayBeOwnForm(request) && Number(request.headers['content-length']) <= LARGEST_ANONYMOUS_FORM;
}

async function signIn(context: ActionContext, fields: Fields, accounts: Accounts): Promise<SignInResult> {
  const credentials = readInput(CREDENTIALS, readMembers(fields, 'signIn'));
  try {
    await beginSession(context.request, await checkPassword(context, credentials, accounts));
    await identify(context.request, accounts);
    return { status: 200 };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    void context.reply.headers(error.headers);
    return { status: error.statusCode, error: error.wording };
  }
}

async function showKeptForm(
  context: ActionContext,
  fields: Fields,
  answer: SignInResult,
): Promise<FastifyReply> {
  const { request, reply, baseUrl } = context;
  const names = Object.keys(fields).filter((name) => !NOT_KEPT.includes(name));
  const model = {
    action: baseUrl + request.url.replace(/^\/+/, ''),
    kept: names.filter((name) => !isPassword(name)).map((name) => [name, [fields[name]].flat()]),
    passwords: names.filter(isPassword),
    csrfToken: findStaff(request)?.csrfToken ?? (await visitorToken(request)),
    [NAME_FIELD]: fields[NAME_FIELD],
    errors: { '': answer.error },
  };
  const page = await request.server.negotiation.views.renderPage(VIEW, { model, root: 'form' }, context);
  return reply
    .code(answer.status)
    .headers({ ...PRIVATE_HEADERS, ...contentHeaders(html) })
    .send(page);
}

/**
 * Lets only staff into a scope. A form of ours whose session has ended is not carried out, but neither is it
 * lost: it comes back in a screen on which to sign in, and then to send it with the new session's CSRF token.
 */
export function admitStaff(scope: FastifyInstance, accounts: Accounts): void {
  // Before any body is read, and also for addresses that do not exist.
  scope.addHook('onRequest', async (request, reply) => {
    const isAdmitted = (await identify(request, accounts)) !== undefined || isWorthReading(request);
    return isAdmitted ? undefined : refuseAnonymous(request, reply);
  });

  scope.addHook('preValidation', async (request, reply) => {
    const staff = findStaff(request);
    const { fields } = readOwnForm(request) ?? {};
    if (!fields) return staff ? undefined : refuseAnonymous(request, reply);

    const context = scope.negotiation.readContext(request, reply);
    const isSigningIn = PASSWORD_FIELD in fields;
    const isCurrent = staff && (staff.csrfToken === undefined || hasCsrfToken(context, staff.csrfToken));
    if (isCurrent && !isSigningIn) {
      request.body = fields;
      return undefined;
    }
    const answer = isSigningIn && !staff ? await signIn(context, fields, accounts) : { status: 403 };
    return showKeptForm(context, fields, answer);
  });
}
