import { count, insertOne, one, putRow, Queries } from '../database/database.ts';

/** Each may do all that those after it may. */
export const ROLES = ['admin', 'editor', 'uploader', 'reader'] as const;
export type Role = (typeof ROLES)[number];

export function isAtLeast(role: Role, least: Role): boolean {
  return ROLES.slice(0, ROLES.indexOf(least) + 1).includes(role);
}

export interface Account {
  id: number;
  name: string;
  role: Role;
  passwordHash: string;
  createdAt: number;
}

export interface BearerToken {
  id: number;
  accountName: string;
  createdAt: number;
}

const SELECT = `SELECT id, name, role, password_hash AS "passwordHash", created_at AS "createdAt" FROM accounts`;

/** Accounts, and the hashes of the tokens that lead to one. */
export class AccountRecords extends Queries {
  add(name: string, role: Role, passwordHash: string): Promise<number> {
    return insertOne(this.sql, 'accounts', {
      name,
      role,
      password_hash: passwordHash,
      created_at: Date.now(),
    });
  }

  named(name: string): Promise<Account | undefined> {
    return one(this.sql, `${SELECT} WHERE name = ?`, [name]);
  }

  find(id: number): Promise<Account | undefined> {
    return one(this.sql, `${SELECT} WHERE id = ?`, [id]);
  }

  all(): Promise<Account[]> {
    return this.sql.all(`${SELECT} ORDER BY name`);
  }

  count(): Promise<number> {
    return count(this.sql, 'accounts');
  }

  /** It also ends the account's sessions, and uses up its one-time link. */
  async setPasswordHash(id: number, passwordHash: string): Promise<void> {
    await this.sql.run('UPDATE accounts SET password_hash = ? WHERE id = ?', [passwordHash, id]);
    await this.sql.run('DELETE FROM sessions WHERE account = ?', [id]);
    await this.sql.run('DELETE FROM invitations WHERE account = ?', [id]);
  }

  async setRole(id: number, role: Role): Promise<void> {
    await this.sql.run('UPDATE accounts SET role = ? WHERE id = ?', [role, id]);
  }

  /** It replaces the account's earlier link. */
  async putInvitation(account: number, hash: string, expiresAt: number): Promise<void> {
    await putRow(this.sql, 'invitations', { account, hash, expires_at: expiresAt });
  }

  withInvitation(hash: string): Promise<Account | undefined> {
    const invited = 'SELECT account FROM invitations WHERE hash = ? AND expires_at > ?';
    return one(this.sql, `${SELECT} WHERE id = (${invited})`, [hash, Date.now()]);
  }

  /** Its sessions and tokens go with it. Its uploads stay, with no owner. */
  async remove(id: number): Promise<void> {
    await this.sql.run('DELETE FROM accounts WHERE id = ?', [id]);
  }

  addToken(account: number, hash: string): Promise<number> {
    return insertOne(this.sql, 'bearer_tokens', { account, hash, created_at: Date.now() });
  }

  withToken(hash: string): Promise<Account | undefined> {
    return one(this.sql, `${SELECT} WHERE id = (SELECT account FROM bearer_tokens WHERE hash = ?)`, [hash]);
  }

  tokens(): Promise<BearerToken[]> {
    return this.sql.all(
      `SELECT t.id, a.name AS "accountName", t.created_at AS "createdAt"
       FROM bearer_tokens AS t JOIN accounts AS a ON a.id = t.account ORDER BY t.id`,
    );
  }

  async removeToken(id: number): Promise<boolean> {
    return (await this.sql.run('DELETE FROM bearer_tokens WHERE id = ?', [id])) > 0;
  }

  async addSetUpToken(hash: string, expiresAt: number): Promise<void> {
    await this.sql.run('INSERT INTO setup_tokens (hash, expires_at) VALUES (?, ?)', [hash, expiresAt]);
  }

  async hasSetUpToken(hash: string): Promise<boolean> {
    return (await count(this.sql, 'setup_tokens WHERE hash = ? AND expires_at > ?', [hash, Date.now()])) > 0;
  }

  async removeSetUpTokens(): Promise<void> {
    await this.sql.run('DELETE FROM setup_tokens');
  }
}
