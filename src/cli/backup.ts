import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { backUp, restore as restoreRecords, type BackupLine } from '../store/backup.ts';
import { readArguments, type Command } from './command.ts';
import { STORE_OPTIONS, withRecords } from './store-location.ts';

/** The file appears only once it is whole. It holds password hashes, so it is for its owner alone. */
async function writeBackup(file: string, lines: AsyncIterable<BackupLine>): Promise<void> {
  const partial = `${file}.partial`;
  async function* text(): AsyncGenerator<string> {
    for await (const line of lines) yield `${JSON.stringify(line)}\n`;
  }
  try {
    await pipeline(text, createGzip(), createWriteStream(partial, { mode: 0o600 }));
    const handle = await open(partial, 'r+');
    await handle.sync().finally(() => handle.close());
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

async function* readBackup(file: string): AsyncGenerator<BackupLine> {
  const unzipped = createGunzip().setEncoding('utf8');
  // A failure also ends the loop below, which reports it.
  pipeline(createReadStream(file), unzipped).catch(() => undefined);
  let rest = '';
  try {
    for await (const chunk of unzipped as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      for (const line of lines) yield { ...(JSON.parse(line) as BackupLine) };
    }
  } catch (cause) {
    throw new Error(`${file} is not a whole Variorum backup: ${(cause as Error).message}.`, { cause });
  }
}

export const backup: Command = async (args) => {
  const { values, word: file } = readArguments(args, STORE_OPTIONS, '<file>');
  const rows = await withRecords(values, 'used', (records) =>
    backUp(records, (lines) => writeBackup(file, lines)),
  );
  console.log(`Saved ${rows.toLocaleString('en')} records to ${file}. Back up the site's folder as well.`);
};

export const restore: Command = async (args) => {
  const options = { ...STORE_OPTIONS, replace: { type: 'boolean' } } as const;
  const { values, word: file } = readArguments(args, options, '<file>');
  if (!existsSync(file)) throw new Error(`The file ${file} does not exist.`);
  const rows = await withRecords(values, 'nothing', (records) =>
    restoreRecords(records, readBackup(file), values.replace ?? false),
  );
  console.log(`Restored ${rows.toLocaleString('en')} records from ${file}.`);
};
