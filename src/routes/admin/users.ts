import type { FastifyInstance } from 'fastify';
import {
  findUser,
  listUsers,
  ROLE,
  USER,
  USER_LIST,
  userModel,
  type UserModel,
} from '../../models/admin/users.ts';
import { inputOf } from '../../models/inputs.ts';
import { described, TEXT } from '../../models/schemas.ts';
import { offer, redirect, type ActionContext } from '../../negotiation/index.ts';
import type { Account, Accounts } from '../../staff/accounts/accounts.ts';
import { action } from '../action.ts';
import { only } from '../staff/access.ts';
import { readBodyFields, showForm, WRONG_FIELDS } from '../staff/forms.ts';

const LAST_ADMIN = { 409: 'The site would have no admin' };
const NEW_USER = inputOf(
  { username: TEXT, role: ROLE, password: described(TEXT, 'Without one, the reply has a one-time link') },
  ['username', 'role'],
);

export function routeAdminUsers(app: FastifyInstance, accounts: Accounts): void {
  const describeUser = async ({ id }: ActionContext): Promise<UserModel> =>
    userModel(await findUser(accounts, id));

  async function withLink(account: Account, url: ActionContext['url']): Promise<UserModel> {
    const token = await accounts.issueLink(account);
    return { ...userModel(account), link: url(`users/invitation?token=${token}`) };
  }

  const list = action({
    summary: 'The accounts',
    model: USER_LIST,
    handler: async () => offer(await listUsers(accounts), { root: 'list' }),
  });
  const create = action({
    summary: 'Add an account',
    model: USER,
    body: NEW_USER,
    statuses: { 201: 'Added', 409: 'The name is taken', ...WRONG_FIELDS },
    async handler({ url }, { body: { username, role, password } }) {
      const account = await accounts.add(username, role, password || undefined);
      const options = {
        root: 'user',
        status: 201,
        headers: { location: url(`admin/users/${account.id}`) },
      };
      if (!password) return offer(await withLink(account, url), options);
      return offer(userModel(account), { ...options, redirect: 'admin/users?done=saved' });
    },
    onRefusal: showForm(async (context) => ({
      ...(await listUsers(accounts)),
      values: readBodyFields(context),
    })),
  });
  const read = action({
    summary: 'An account, by its number or its name',
    model: USER,
    handler: async (context) => offer(await describeUser(context), { root: 'user' }),
  });
  const update = action({
    summary: 'Change a role or a password',
    model: USER,
    body: inputOf({ role: ROLE, password: TEXT }),
    statuses: LAST_ADMIN,
    async handler(context, { body: { role, password } }) {
      const account = await findUser(accounts, context.id);
      if (password) await accounts.changePassword(account.name, password);
      await accounts.changeRole(account, role ?? account.role);
      return offer(await describeUser(context), { root: 'user', redirect: 'admin/users?done=saved' });
    },
    onRefusal: showForm(describeUser),
  });
  const remove = action({
    summary: 'Remove an account, with its sessions and tokens',
    statuses: { 204: 'Removed', ...LAST_ADMIN },
    async handler({ id, isBrowser }) {
      await accounts.removeUnlessLastAdmin(await findUser(accounts, id));
      return isBrowser() ? redirect('admin/users?done=removed') : undefined;
    },
    onRefusal: showForm(describeUser),
  });
  const reset = action({
    summary: 'A one-time link at which the user chooses a new password',
    model: USER,
    handler: async ({ id, url }) =>
      offer(await withLink(await findUser(accounts, id), url), { root: 'user' }),
  });

  app.resource(
    'admin/users',
    { list, create, read, update, delete: remove, 'POST :id/reset': reset },
    { guard: only('admin') },
  );
}
