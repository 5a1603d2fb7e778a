import type { FastifyInstance } from 'fastify';
import { OWN_ACCOUNT, ownAccountModel, type OwnAccountModel } from '../../models/admin/users.ts';
import { inputOf, RECORD_ID } from '../../models/inputs.ts';
import { TEXT } from '../../models/schemas.ts';
import { offer, type ActionContext } from '../../negotiation/index.ts';
import type { Accounts } from '../../staff/accounts/accounts.ts';
import { action } from '../action.ts';
import { accountOf, only, requireStaff } from '../staff/access.ts';
import { showForm, WRONG_FIELDS } from '../staff/forms.ts';
import { beginSession } from '../staff/sessions.ts';

export function routeAccount(app: FastifyInstance, accounts: Accounts): void {
  const describe = (context: ActionContext): Promise<OwnAccountModel> =>
    ownAccountModel(accounts, accountOf(context));

  const list = action({
    summary: 'One’s own account, and its tokens',
    model: OWN_ACCOUNT,
    handler: async (context) => offer(await describe(context), { root: 'account' }),
  });
  const changePassword = action({
    summary: 'Change one’s own password. It ends one’s other sessions',
    model: OWN_ACCOUNT,
    body: inputOf({ currentPassword: TEXT, password: TEXT }, ['currentPassword', 'password']),
    statuses: { 200: 'Changed', ...WRONG_FIELDS },
    async handler(context, { body: { currentPassword, password } }) {
      const { request } = context;
      const staff = requireStaff(context);
      const changed = await accounts.changeOwnPassword(staff.account, currentPassword, password, request.ip);
      const csrfToken = staff.csrfToken && (await beginSession(request, changed));
      const model: OwnAccountModel = { ...(await describe(context)), csrfToken };
      return offer(model, { root: 'account', redirect: 'admin/account?done=saved' });
    },
    onRefusal: showForm(describe),
  });
  const addToken = action({
    summary: 'Make a bearer token',
    model: OWN_ACCOUNT,
    statuses: { 201: 'Made' },
    async handler(context) {
      const token = await accounts.addToken(accountOf(context).name);
      return offer<OwnAccountModel>(
        { ...(await describe(context)), token },
        { root: 'account', status: 201 },
      );
    },
  });
  const removeToken = action({
    summary: 'Remove one of one’s own tokens',
    model: OWN_ACCOUNT,
    body: inputOf({ id: RECORD_ID }),
    async handler(context, { body: { id = 0 } }) {
      await accounts.removeOwnToken(accountOf(context), id);
      return offer(await describe(context), { root: 'account', redirect: 'admin/account?done=removed' });
    },
  });

  app.resource(
    'admin/account',
    {
      list,
      create: changePassword,
      'PUT list': changePassword,
      'POST tokens': addToken,
      'POST revoke': removeToken,
    },
    { guard: only('reader') },
  );
}
