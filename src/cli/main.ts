#!/usr/bin/env node
import { VERSION } from '../version.ts';
import { UsageError, type Command } from './command.ts';

const HELP = `Variorum serves a folder of HTML or Markdown pages as skinned HTML, JSON, XML, feeds and documents.

  variorum serve <folder>     Serve the folder
    --port 3000               The port, or 0 for any free one
    --host 127.0.0.1          The address to listen on; 0.0.0.0 is all of them
    --data DIR                Where the index and the accounts are kept
    --views DIR               Templates that add to or replace the bundled ones
    --base-url URL            The public address, where it is not the request's
    --trust-proxy             Believe the X-Forwarded headers of one proxy
    --poll                    Look for changes, on a drive that does not tell of them
    --follow-symlinks         Let symbolic links lead out of the folder
    --database URL            Use PostgreSQL, so that several instances can run
    --access-log              Log every request

  variorum check <folder> [--json] [--base-url URL] [--follow-symlinks]
                              Say what is wrong or withheld; exit 1 on errors

  variorum export <folder> <out> --base-url URL
                              Write the site as files for a static host; exit 1 if a page failed
    --formats LIST            By default html,json,xml,rss,md
    It also takes --data, --views, --database and --follow-symlinks, as serve does.

  variorum mcp <folder>       Let an agent search and read the folder, by the Model Context Protocol
                              on standard input and output. It opens no port
    --base-url URL            The address to cite; by default, the one that serve would have
    It also takes --data, --views, --database, --poll and --follow-symlinks, as serve does.

  variorum user add|passwd|remove <name>, variorum user list
    --role <role>             For add: admin, editor, uploader (the default) or reader
    --password-stdin          Read the password from standard input
  variorum token add <user>, variorum token remove <id>, variorum token list
  variorum backup <file>      Save all that cannot be rebuilt from the folder
  variorum restore <file>     Put it back, in SQLite or PostgreSQL
    --replace                 Discard the accounts, uploads and revisions that are there
    These four take --site <folder>, --data DIR or --database URL.
  variorum adopt <folder>     Give --data DIR or --database URL to a site that it was refused to

  variorum --help, variorum --version

A setting can also come from a variable such as VARIORUM_PORT, or from variorum.json in the folder.`;

// Each is loaded when it is run, so that none waits for the libraries of the others.
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['serve', async () => (await import('./serve.ts')).serve],
  ['check', async () => (await import('./check.ts')).check],
  ['export', async () => (await import('./export.ts')).exportCommand],
  ['mcp', async () => (await import('./mcp.ts')).mcp],
  ['user', async () => (await import('./accounts.ts')).user],
  ['token', async () => (await import('./accounts.ts')).token],
  ['backup', async () => (await import('./backup.ts')).backup],
  ['restore', async () => (await import('./backup.ts')).restore],
  ['adopt', async () => (await import('./adopt.ts')).adopt],
]);

async function run([name, ...args]: string[]): Promise<number | void> {
  if (name === '--version' || name === '-v') return console.log(VERSION);
  if (name === 'help' || [name, ...args].some((word) => word === '--help' || word === '-h'))
    return console.log(HELP);
  const load = COMMANDS.get(name ?? '');
  if (!load)
    throw new UsageError(name === undefined ? 'A command is missing.' : `"${name}" is not a command.`);
  return (await load())(args);
}

try {
  process.exitCode = (await run(process.argv.slice(2))) ?? 0;
} catch (error) {
  const isUsage = error instanceof UsageError;
  const isDatabase = (error as Error).name === 'StoreError';
  const message = `${isDatabase ? 'The database cannot be used: ' : ''}${(error as Error).message}`;
  console.error(`variorum: ${message}${isUsage ? '\nSee variorum --help.' : ''}`);
  process.exitCode = isUsage ? 2 : 1;
}
