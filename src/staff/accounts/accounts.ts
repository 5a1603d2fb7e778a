import { FieldProblem, type FieldWordings } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import { lockUntilCommit, type Database, type Sql } from '../../store/database/database.ts';
import { AccountRecords, type Account, type BearerToken, type Role } from '../../store/records/accounts.ts';
import { hashPassword, isPassword } from './passwords.ts';
import { hashSecret, newSecret } from './secrets.ts';
import { throttled } from './throttle.ts';
import { phrase } from '../phrase.ts';

export { isAtLeast, ROLES, type Account, type Role } from '../../store/records/accounts.ts';

const SHORTEST_PASSWORD = 8;
const LONGEST_PASSWORD = 1024;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]{0,63}$/u;
const SET_UP_MS = 24 * 60 * 60 * 1000;
// It lets secret scanners, and people, tell what the token is for.
const TOKEN_PREFIX = 'vrm_';

const LINK_MS = 7 * SET_UP_MS;
/** The hash of an account whose owner has not chosen a password yet. */
const NO_PASSWORD = '';

export const hasPassword = (account: Account): boolean => account.passwordHash !== NO_PASSWORD;
const plainName = (name: string): string => name.trim().normalize('NFC').toLowerCase();

function checkCredentials(name: string, password: string | undefined): void {
  const fields: FieldWordings = {};
  if (!NAME.test(name)) fields.username = phrase('problems.user.name');
  if (password !== undefined && (password.length < SHORTEST_PASSWORD || password.length > LONGEST_PASSWORD))
    fields.password = phrase('problems.password.length', {
      least: SHORTEST_PASSWORD,
      most: LONGEST_PASSWORD,
    });
  if (Object.keys(fields).length > 0) throw new FieldProblem(fields);
}

/** Who may sign in, and by which secrets. Names match in any letter case. */
export class Accounts {
  readonly #database: Database;
  readonly #records: AccountRecords;

  constructor(records: Database) {
    this.#database = records;
    this.#records = new AccountRecords(records);
  }

  all(): Promise<Account[]> {
    return this.#records.all();
  }

  find(id: number): Promise<Account | undefined> {
    return this.#records.find(id);
  }

  findNamed(name: string): Promise<Account | undefined> {
    return this.#records.named(plainName(name));
  }

  /** Without a password, nobody can sign in to it until its one-time link is used. */
  async add(
    username: string,
    role: Role,
    password: string | undefined,
    check?: (sql: Sql) => Promise<void>,
  ): Promise<Account> {
    const name = plainName(username);
    checkCredentials(name, password);
    const passwordHash = password === undefined ? NO_PASSWORD : await hashPassword(password);
    await this.#database.transaction(async (sql) => {
      const records = new AccountRecords(sql);
      await lockUntilCommit(sql, 'accounts');
      await check?.(sql);
      if (await records.named(name))
        throw new FieldProblem({ username: phrase('problems.user.taken', { name }) }, 409);
      await records.add(name, role, passwordHash);
      await records.removeSetUpTokens();
    });
    return this.#named(name);
  }

  async changePassword(name: string, password: string): Promise<void> {
    const account = await this.#named(name);
    checkCredentials(account.name, password);
    const hash = await hashPassword(password);
    await this.#database.transaction((sql) => new AccountRecords(sql).setPasswordHash(account.id, hash));
  }

  async remove(name: string): Promise<void> {
    await this.#records.remove((await this.#named(name)).id);
  }

  async changeOwnPassword(
    account: Account,
    current: string,
    password: string,
    address: string,
  ): Promise<Account> {
    if (!(await this.logIn(account.name, current, address)))
      throw new FieldProblem({ currentPassword: phrase('problems.password.wrong') });
    await this.changePassword(account.name, password);
    return this.#named(account.name);
  }

  changeRole({ id }: Account, role: Role): Promise<void> {
    return this.#keepingAnAdmin((records) => records.setRole(id, role));
  }

  removeUnlessLastAdmin({ id }: Account): Promise<void> {
    return this.#keepingAnAdmin((records) => records.remove(id));
  }

  /** The secret of a link at which the account's owner chooses a password. */
  async issueLink({ id }: Account): Promise<string> {
    const token = newSecret();
    await this.#records.putInvitation(id, hashSecret(token), Date.now() + LINK_MS);
    return token;
  }

  async findInvited(token: string, sql: Sql = this.#database): Promise<Account> {
    const account = await new AccountRecords(sql).withInvitation(hashSecret(token));
    if (account) return account;
    throw new Problem(403, phrase('problems.invitation'));
  }

  async acceptInvitation(token: string, password: string): Promise<Account> {
    const { name } = await this.findInvited(token);
    checkCredentials(name, password);
    const hash = await hashPassword(password);
    await this.#database.transaction(async (sql) => {
      await lockUntilCommit(sql, 'accounts');
      await new AccountRecords(sql).setPasswordHash((await this.findInvited(token, sql)).id, hash);
    });
    return this.#named(name);
  }

  /** Undefined for a wrong name or password. It throws after too many of those. */
  logIn(username: string, password: string, address: string): Promise<Account | undefined> {
    const name = plainName(username);
    return throttled(this.#database, { name, address }, async () => {
      const account = await this.#records.named(name);
      return (await isPassword(password, account?.passwordHash || undefined)) ? account : undefined;
    });
  }

  /** Makes a bearer token. Only its hash is stored, so it cannot be shown again. */
  async addToken(name: string): Promise<string> {
    const token = TOKEN_PREFIX + newSecret();
    await this.#records.addToken((await this.#named(name)).id, hashSecret(token));
    return token;
  }

  withToken(token: string): Promise<Account | undefined> {
    return this.#records.withToken(hashSecret(token));
  }

  tokens(): Promise<BearerToken[]> {
    return this.#records.tokens();
  }

  removeToken(id: number): Promise<boolean> {
    return this.#records.removeToken(id);
  }

  async removeOwnToken({ name }: Account, id: number): Promise<void> {
    const isOwn = (await this.tokens()).some((token) => token.id === id && token.accountName === name);
    if (!isOwn || !(await this.removeToken(id))) throw new Problem(404, phrase('problems.token.missing'));
  }

  /** The secret that makes the first account. Undefined once there is one. */
  async issueSetUpToken(): Promise<string | undefined> {
    if ((await this.#records.count()) > 0) return undefined;
    const token = newSecret();
    await this.#records.addSetUpToken(hashSecret(token), Date.now() + SET_UP_MS);
    return token;
  }

  async checkSetUpToken(token: string, sql: Sql = this.#database): Promise<void> {
    const records = new AccountRecords(sql);
    if ((await records.hasSetUpToken(hashSecret(token))) && (await records.count()) === 0) return;
    throw new Problem(403, phrase('problems.setUp'));
  }

  async setUp(token: string, name: string, password: string): Promise<Account> {
    await this.checkSetUpToken(token);
    return this.add(name, 'admin', password, (sql) => this.checkSetUpToken(token, sql));
  }

  /** Makes a change, unless it would leave no admin who can sign in. One who has only been invited does not count. */
  #keepingAnAdmin(change: (records: AccountRecords) => Promise<void>): Promise<void> {
    return this.#database.transaction(async (sql) => {
      const records = new AccountRecords(sql);
      await lockUntilCommit(sql, 'accounts');
      await change(records);
      if ((await records.all()).some((account) => account.role === 'admin' && hasPassword(account))) return;
      throw new Problem(409, phrase('problems.user.lastAdmin'));
    });
  }

  async #named(name: string): Promise<Account> {
    const account = await this.findNamed(name);
    if (account) return account;
    throw new Problem(404, phrase('problems.user.missing', { name }));
  }
}
