import { randomBytes } from 'node:crypto';
import { open, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { decodeText } from '../../site/files/decode.ts';
import { isMissing } from '../../site/files/site-error.ts';
import { replaceText } from '../editing/bytes/splice-bytes.ts';
import { syncFolder } from './places.ts';

const toPlainName = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();

function setKeys(written: string, changes: Record<string, unknown>): string {
  let text = written.trim() ? written : '{\n}\n';
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: '\n' };
  for (const [name, value] of Object.entries(changes)) {
    const keys = Object.keys(JSON.parse(text) as object);
    const key = keys.find((other) => toPlainName(other) === toPlainName(name));
    if (key === undefined && value === undefined) continue;
    // A new key goes first. The library reformats the line before it, which would spread out an object written on one
    // line.
    const getInsertionIndex = (): number => 0;
    text = applyEdits(text, modify(text, [key ?? name], value, { formattingOptions, getInsertionIndex }));
  }
  return text;
}

/** Sets keys in variorum.json, or removes those that are undefined. All its other bytes stay as they were. */
export async function writeSettingsFile(path: string, changes: Record<string, unknown>): Promise<void> {
  const place = await realpath(path).catch((error: unknown) =>
    isMissing(error) ? undefined : Promise.reject(error),
  );
  const before = place === undefined ? undefined : await readFile(place);
  const text = setKeys(before ? decodeText(before) : '', changes);
  const folder = dirname(place ?? path);
  const staged = join(folder, `.variorum-${randomBytes(6).toString('hex')}`);
  const file = await open(staged, 'wx', place === undefined ? 0o666 : (await stat(place)).mode);
  try {
    await file.writeFile(before?.length ? replaceText(before, text) : text);
    await file.sync();
    await file.close();
    await rename(staged, place ?? path);
    await syncFolder(folder);
  } finally {
    await file.close();
    await rm(staged, { force: true });
  }
}
