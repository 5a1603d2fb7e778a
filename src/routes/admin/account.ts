import type { FastifyInstance } from 'fastify';
import { OWN_ACCOUNT, ownAccountModel } from '../../models/admin/users.ts';
import { readBodyFields, textOf, toId } from '../../models/request-fields.ts';
import { COUNT, TEXT } from '../../models/schemas.ts';
import { offer, type ActionContext, type ActionDescription, type Handler } from '../../negotiation/index.ts';
import type { Accounts } from '../../staff/accounts/accounts.ts';
import { only, requireStaff } from '../staff/access.ts';
import { formOrJson, withForm } from '../staff/forms.ts';
import { beginSession } from '../staff/sessions.ts';

const CHANGE_PASSWORD: ActionDescription = {
  summary: 'Change one’s own password. It ends one’s other sessions',
  model: OWN_ACCOUNT,
  body: formOrJson({ currentPassword: TEXT, password: TEXT }, ['currentPassword', 'password']),
  statuses: { 200: 'Changed', 422: '"fields" says what is wrong' },
};

export function routeAccount(app: FastifyInstance, accounts: Accounts): void {
  const describe = (context: ActionContext): Promise<object> =>
    ownAccountModel(accounts, requireStaff(context).account);

  const changePassword: Handler = withForm(async (context) => {
    const [{ account, csrfToken }, fields] = [requireStaff(context), readBodyFields(context)];
    const [current = '', password = ''] = [textOf(fields, 'currentPassword'), textOf(fields, 'password')];
    const changed = await accounts.changeOwnPassword(account, current, password, context.request.ip);
    const session =
      csrfToken === undefined ? {} : { csrfToken: await beginSession(context.request, changed) };
    return offer(
      { ...(await describe(context)), ...session },
      { root: 'account', redirect: 'admin/account?done=saved' },
    );
  }, describe);
  const addToken: Handler = async (context) => {
    const token = await accounts.addToken(requireStaff(context).account.name);
    return offer({ ...(await describe(context)), token }, { root: 'account', status: 201 });
  };
  const removeToken: Handler = async (context) => {
    await accounts.removeOwnToken(requireStaff(context).account, toId(textOf(readBodyFields(context), 'id')));
    return offer(await describe(context), { root: 'account', redirect: 'admin/account?done=removed' });
  };

  app.resource(
    'admin/account',
    {
      list: async (context) => offer(await describe(context), { root: 'account' }),
      create: changePassword,
      'PUT list': changePassword,
      'POST tokens': addToken,
      'POST revoke': removeToken,
    },
    {
      guard: only('uploader'),
      describe: {
        list: { summary: 'One’s own account, and its tokens', model: OWN_ACCOUNT },
        create: CHANGE_PASSWORD,
        'PUT list': CHANGE_PASSWORD,
        'POST tokens': { summary: 'Make a bearer token', model: OWN_ACCOUNT, statuses: { 201: 'Made' } },
        'POST revoke': {
          summary: 'Remove one of one’s own tokens',
          model: OWN_ACCOUNT,
          body: formOrJson({ id: COUNT }, ['id']),
        },
      },
    },
  );
}
