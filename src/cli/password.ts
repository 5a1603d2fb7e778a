import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { UsageError } from './command.ts';

async function askTwice(): Promise<string> {
  const unseen = new Writable({ write: (_typed, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  const lines = terminal.on('SIGINT', () => terminal.close())[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write('\n');
    if (line.done) throw new Error('No password was given. Nothing was changed.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (password === (await ask('Again: '))) return password;
    throw new Error('The two passwords differ. Nothing was changed.');
  } finally {
    terminal.close();
  }
}

/** Reads a password from standard input or the terminal. An argument would show it to every user of the machine. */
export async function readPassword(isFromStdin: boolean | undefined): Promise<string> {
  if (isFromStdin) return (await text(process.stdin)).replace(/\r?\n$/, '');
  if (process.stdin.isTTY) return askTwice();
  throw new UsageError('There is no terminal to ask for the password. Add --password-stdin.');
}
