import type { FastifyInstance } from 'fastify';
import { findUser, listUsers, readRole, ROLE, USER, USER_LIST, userModel } from '../../models/admin/users.ts';
import { readBodyFields, textOf } from '../../models/request-fields.ts';
import { described, TEXT } from '../../models/schemas.ts';
import { offer, redirect, type ActionContext, type Handler } from '../../negotiation/index.ts';
import type { Account, Accounts } from '../../staff/accounts/accounts.ts';
import { only } from '../staff/access.ts';
import { formOrJson, withForm } from '../staff/forms.ts';

const LAST_ADMIN = { 409: 'The site would have no admin' };

export function routeAdminUsers(app: FastifyInstance, accounts: Accounts): void {
  async function withLink({ baseUrl }: ActionContext, account: Account): Promise<object> {
    return {
      ...userModel(account),
      link: `${baseUrl}users/invitation?token=${await accounts.issueLink(account)}`,
    };
  }
  const create: Handler = async (context) => {
    const fields = readBodyFields(context);
    const password = textOf(fields, 'password');
    const account = await accounts.add(textOf(fields, 'username') ?? '', readRole(fields), password);
    const options = {
      root: 'user',
      status: 201,
      headers: { location: `${context.baseUrl}admin/users/${account.id}` },
    };
    if (password === undefined) return offer(await withLink(context, account), options);
    return offer(userModel(account), { ...options, redirect: 'admin/users?done=saved' });
  };
  const update: Handler = async (context) => {
    const [fields, account] = [readBodyFields(context), await findUser(accounts, context.id)];
    const password = textOf(fields, 'password');
    const role = fields.role === undefined ? account.role : readRole(fields);
    if (password !== undefined) await accounts.changePassword(account.name, password);
    await accounts.changeRole(account, role);
    return offer(userModel(await findUser(accounts, context.id)), {
      root: 'user',
      redirect: 'admin/users?done=saved',
    });
  };
  const remove: Handler = async (context) => {
    await accounts.removeUnlessLastAdmin(await findUser(accounts, context.id));
    return context.isBrowser() ? redirect('admin/users?done=removed') : undefined;
  };
  const describeUser = async ({ id }: ActionContext): Promise<object> =>
    userModel(await findUser(accounts, id));

  app.resource(
    'admin/users',
    {
      list: async () => offer(await listUsers(accounts), { root: 'list' }),
      create: withForm(create, async (context) => ({
        ...(await listUsers(accounts)),
        values: readBodyFields(context),
      })),
      read: async (context) => offer(await describeUser(context), { root: 'user' }),
      update: withForm(update, describeUser),
      delete: withForm(remove, describeUser),
      'POST :id/reset': async (context) =>
        offer(await withLink(context, await findUser(accounts, context.id)), { root: 'user' }),
    },
    {
      guard: only('admin'),
      describe: {
        list: { summary: 'The accounts', model: USER_LIST },
        create: {
          summary: 'Add an account',
          model: USER,
          body: formOrJson(
            {
              username: TEXT,
              role: ROLE,
              password: described(TEXT, 'Without one, the reply has a one-time link'),
            },
            ['username', 'role'],
          ),
          statuses: { 201: 'Added', 409: 'The name is taken', 422: '"fields" says what is wrong' },
        },
        read: { summary: 'An account, by its number or its name', model: USER },
        update: {
          summary: 'Change a role or a password',
          model: USER,
          body: formOrJson({ role: ROLE, password: TEXT }),
          statuses: LAST_ADMIN,
        },
        delete: {
          summary: 'Remove an account, with its sessions and tokens',
          statuses: { 204: 'Removed', ...LAST_ADMIN },
        },
        'POST :id/reset': {
          summary: 'A one-time link at which the user chooses a new password',
          model: USER,
        },
      },
    },
  );
}
