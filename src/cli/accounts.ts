import { Accounts, ROLES } from '../accounts/accounts.ts';
import { openRecords } from '../store/open.ts';
import { readArguments, UsageError, type Command } from './command.ts';
import { readPassword } from './password.ts';
import { STORE_OPTIONS, storeLocation } from './store-location.ts';

const PASSWORD_OPTIONS = { ...STORE_OPTIONS, 'password-stdin': { type: 'boolean' } } as const;

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);

async function withAccounts(
  where: Parameters<typeof storeLocation>[0],
  work: (accounts: Accounts) => Promise<string[]>,
): Promise<void> {
  const records = await openRecords(storeLocation(where));
  for (const line of await work(new Accounts(records)).finally(() => records.close())) console.log(line);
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
    const { values, positionals } = readArguments(args, { ...PASSWORD_OPTIONS, role: { type: 'string' } }, [
      '<name>',
    ]);
    const role = ROLES.find((known) => known === (values.role ?? 'uploader'));
    if (!role) throw new UsageError(`--role must be ${ROLES.join(' or ')}, not "${values.role}".`);
    await withAccounts(values, async (accounts) => {
      const { name } = await accounts.add(
        positionals[0] ?? '',
        role,
        await readPassword(values['password-stdin']),
      );
      return [`Added ${name} as an ${role}.`];
    });
  },
  async passwd(args) {
    const {
      values,
      positionals: [name = ''],
    } = readArguments(args, PASSWORD_OPTIONS, ['<name>']);
    await withAccounts(values, async (accounts) => {
      await accounts.changePassword(name, await readPassword(values['password-stdin']));
      return [`Changed the password of ${name}, and ended their sessions.`];
    });
  },
  async remove(args) {
    const {
      values,
      positionals: [name = ''],
    } = readArguments(args, STORE_OPTIONS, ['<name>']);
    await withAccounts(values, async (accounts) => {
      await accounts.remove(name);
      return [`Removed ${name}, with their sessions and tokens.`];
    });
  },
  list: (args) =>
    withAccounts(readArguments(args, STORE_OPTIONS, []).values, async (accounts) =>
      (await accounts.all()).map(({ name, role, createdAt }) => `${name}\t${role}\t${day(createdAt)}`),
    ),
});

export const token: Command = group('token', {
  async add(args) {
    const {
      values,
      positionals: [name = ''],
    } = readArguments(args, STORE_OPTIONS, ['<user>']);
    await withAccounts(values, async (accounts) => [await accounts.addToken(name)]);
  },
  async remove(args) {
    const {
      values,
      positionals: [id = ''],
    } = readArguments(args, STORE_OPTIONS, ['<id>']);
    await withAccounts(values, async (accounts) => {
      if (/^\d{1,15}$/.test(id) && (await accounts.removeToken(Number(id)))) return [`Removed token ${id}.`];
      throw new Error('There is no token with that id. "variorum token list" gives the ids.');
    });
  },
  list: (args) =>
    withAccounts(readArguments(args, STORE_OPTIONS, []).values, async (accounts) =>
      (await accounts.tokens()).map(
        ({ id, accountName, createdAt }) => `${id}\t${accountName}\t${day(createdAt)}`,
      ),
    ),
});
