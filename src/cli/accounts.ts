import { Accounts, ROLES } from '../staff/accounts/accounts.ts';
import { readArguments, UsageError, type Command } from './command.ts';
import { readPassword } from './password.ts';
import {
  NoDataError,
  STORE_OPTIONS,
  withRecords,
  type StoreNeed,
  type StoreOptions,
} from './store-location.ts';

const PASSWORD_OPTIONS = { ...STORE_OPTIONS, 'password-stdin': { type: 'boolean' } } as const;
const ADD_OPTIONS = { ...PASSWORD_OPTIONS, role: { type: 'string' } } as const;

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);

async function withAccounts(
  options: StoreOptions,
  need: StoreNeed,
  work: (accounts: Accounts) => Promise<string[]>,
): Promise<void> {
  const lines = await withRecords(options, need, (records) => work(new Accounts(records)));
  for (const line of lines) console.log(line);
}

/** A command that prints a list. Missing data is no failure for it, only an empty list. */
function listing(work: (accounts: Accounts) => Promise<string[]>): Command {
  return async (args) => {
    try {
      await withAccounts(readArguments(args, STORE_OPTIONS).values, 'existing', work);
    } catch (error) {
      if (!(error instanceof NoDataError)) throw error;
      console.error(error.message);
    }
  };
}

function group(noun: string, commands: Record<string, Command>): Command {
  return ([verb = '', ...args]) => {
    const command = Object.hasOwn(commands, verb) ? commands[verb] : undefined;
    if (!command)
      throw new UsageError(`"${noun}" must be followed by one of ${Object.keys(commands).join(', ')}.`);
    return command(args);
  };
}

export const user: Command = group('user', {
  async add(args) {
    const { values, word: name } = readArguments(args, ADD_OPTIONS, '<name>');
    const role = ROLES.find((known) => known === (values.role ?? 'uploader'));
    if (!role)
      throw new UsageError(`--role must be admin, editor, uploader or reader, not "${values.role}".`);
    await withAccounts(values, 'nothing', async (accounts) => {
      const added = await accounts.add(name, role, await readPassword(values['password-stdin']));
      return [`Added ${added.name} as ${role === 'reader' ? 'a' : 'an'} ${role}.`];
    });
  },
  async passwd(args) {
    const { values, word: name } = readArguments(args, PASSWORD_OPTIONS, '<name>');
    await withAccounts(values, 'existing', async (accounts) => {
      await accounts.changePassword(name, await readPassword(values['password-stdin']));
      return [`Changed the password of ${name}, and ended their sessions.`];
    });
  },
  async remove(args) {
    const { values, word: name } = readArguments(args, STORE_OPTIONS, '<name>');
    await withAccounts(values, 'existing', async (accounts) => {
      await accounts.remove(name);
      return [`Removed ${name}, with their sessions and tokens.`];
    });
  },
  list: listing(async (accounts) =>
    (await accounts.all()).map(({ name, role, createdAt }) => `${name}\t${role}\t${day(createdAt)}`),
  ),
});

export const token: Command = group('token', {
  async add(args) {
    const { values, word: name } = readArguments(args, STORE_OPTIONS, '<user>');
    await withAccounts(values, 'existing', async (accounts) => [await accounts.addToken(name)]);
  },
  async remove(args) {
    const { values, word: id } = readArguments(args, STORE_OPTIONS, '<id>');
    await withAccounts(values, 'existing', async (accounts) => {
      if (/^\d{1,15}$/.test(id) && (await accounts.removeToken(Number(id)))) return [`Removed token ${id}.`];
      throw new Error('There is no token with that id. "variorum token list" gives the ids.');
    });
  },
  list: listing(async (accounts) =>
    (await accounts.tokens()).map(
      ({ id, accountName, createdAt }) => `${id}\t${accountName}\t${day(createdAt)}`,
    ),
  ),
});
