import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem, type JsonSchema } from '../../negotiation/index.ts';
import { hasPassword, ROLES, type Account, type Accounts, type Role } from '../../staff/accounts/accounts.ts';
import { textOf, toId, type Fields } from '../request-fields.ts';
import { ADDRESS, arrayOf, COUNT, described, FLAG, listOf, objectOf, TEXT, TIME } from '../schemas.ts';
import { phrase } from '../../staff/phrase.ts';

export const ROLE: JsonSchema = { enum: [...ROLES] };
const USER_FIELDS = {
  id: COUNT,
  username: TEXT,
  role: ROLE,
  isInvited: described(FLAG, 'Has not chosen a password yet'),
  created: TIME,
};
export const USER: JsonSchema = objectOf('User', USER_FIELDS, {
  link: described(
    ADDRESS,
    'Where the user chooses a password. It works once, within a week, and is not shown again',
  ),
});
export const USER_LIST: JsonSchema = listOf('UserList', USER);
export const OWN_ACCOUNT: JsonSchema = objectOf(
  'OwnAccount',
  { ...USER_FIELDS, tokens: arrayOf(objectOf(undefined, { id: COUNT, created: TIME })) },
  {
    token: described(TEXT, 'A new bearer token. It is not shown again'),
    csrfToken: described(TEXT, 'Of the new session'),
  },
);

export function userModel(account: Account): object {
  const { id, name, role, createdAt } = account;
  return {
    id,
    username: name,
    role,
    isInvited: !hasPassword(account),
    created: new Date(createdAt).toISOString(),
  };
}

export async function listUsers(accounts: Accounts): Promise<object> {
  const items = (await accounts.all()).map(userModel);
  return { title: 'Accounts', total: items.length, items, next: null };
}

export async function ownAccountModel(accounts: Accounts, account: Account): Promise<object> {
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

export function readRole(fields: Fields): Role {
  const role = ROLES.find((known) => known === textOf(fields, 'role')?.toLowerCase());
  if (role) return role;
  throw new FieldProblem({ role: phrase('problems.user.role', { roles: ROLES.join(', ') }) });
}
