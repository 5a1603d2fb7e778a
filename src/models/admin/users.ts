import Type, { type Static } from 'typebox';
import { Problem } from '../../negotiation/index.ts';
import { hasPassword, ROLES, type Account, type Accounts } from '../../staff/accounts/accounts.ts';
import { phrase } from '../../staff/phrase.ts';
import { toId, withRules } from '../inputs.ts';
import { ADDRESS, COUNT, described, FLAG, listOf, modelOf, objectOf, TEXT, TIME } from '../schemas.ts';

/** An empty one is wrong, and not the same as none. */
export const ROLE = withRules(Type.Enum(ROLES), {
  convert: (given) => (typeof given === 'string' ? given.toLowerCase() : given),
  explain: () => phrase('problems.user.role', { roles: ROLES.join(', ') }),
});
const USER_FIELDS = {
  id: COUNT,
  username: TEXT,
  role: ROLE,
  isInvited: described(FLAG, 'Has not chosen a password yet'),
  created: TIME,
};
export const USER = modelOf('User', {
  ...USER_FIELDS,
  link: Type.Optional(
    described(
      ADDRESS,
      'Where the user chooses a password. It works once, within a week, and is not shown again',
    ),
  ),
});
export const USER_LIST = listOf('UserList', USER);
export const OWN_ACCOUNT = modelOf('OwnAccount', {
  ...USER_FIELDS,
  tokens: Type.Array(objectOf({ id: COUNT, created: TIME })),
  token: Type.Optional(described(TEXT, 'A new bearer token. It is not shown again')),
  csrfToken: Type.Optional(described(TEXT, 'Of the new session')),
});

export type UserModel = Static<typeof USER>;
export type OwnAccountModel = Static<typeof OWN_ACCOUNT>;

export function userModel(account: Account): UserModel {
  const { id, name, role, createdAt } = account;
  const created = new Date(createdAt).toISOString();
  return { id, username: name, role, isInvited: !hasPassword(account), created };
}

export async function listUsers(accounts: Accounts): Promise<Static<typeof USER_LIST>> {
  const items = (await accounts.all()).map(userModel);
  return { title: 'Accounts', total: items.length, items, next: null };
}

export async function ownAccountModel(accounts: Accounts, account: Account): Promise<OwnAccountModel> {
  const own = (await accounts.tokens()).filter(({ accountName }) => accountName === account.name);
  const tokens = own.map(({ id, createdAt }) => ({ id, created: new Date(createdAt).toISOString() }));
  return { ...userModel(account), tokens };
}

/** By its number, or by its name. */
export async function findUser(accounts: Accounts, id: string): Promise<Account> {
  const account = (toId(id) ? await accounts.find(toId(id)) : undefined) ?? (await accounts.findNamed(id));
  if (account) return account;
  throw new Problem(404, phrase('problems.user.missing', { name: id }));
}
