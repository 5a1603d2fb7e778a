import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { orElse } from '../../formats/or-else.ts';
import { decodeText } from '../files/decode.ts';
import { isWithin, nameOf, parentOf } from '../files/names.ts';
import { errorCode, isMissing } from '../files/site-error.ts';
import type { PublishingOptions } from '../options.ts';
import { readHtaccess } from './htaccess.ts';
import { readNetlifyRestriction } from './netlify.ts';
import { EVERYTHING, NOTHING, type Restriction } from './restriction.ts';
import { readWebConfig } from './web-config.ts';

const ACCESS_FILE = /^(?:\.htaccess|web\.config|_redirects|_headers)$/i;

export function isAccessFile(name: string): boolean {
  return ACCESS_FILE.test(name);
}

/** A folder that cannot be listed gives no pages either. */
export function listNames(folder: string): string[] {
  return orElse(() => readdirSync(folder), []);
}

/** A file that cannot be read restricts everything, as it does in Apache. */
export function readAccessFile(place: string, file: string, options: PublishingOptions): Restriction {
  const [folder, name, { webcontent }] = [parentOf(file), nameOf(file), options];
  const address = isWithin(folder, webcontent) ? folder.slice(webcontent.length).replace(/^\//, '') : folder;
  const isNetlifys = name.startsWith('_');
  if (isNetlifys && address !== '') return NOTHING;
  try {
    const text = decodeText(readFileSync(join(place, name)));
    if (isNetlifys) return readNetlifyRestriction(name, text, folder === '' ? webcontent : '', options);
    return name.startsWith('.') ? readHtaccess(text, address) : readWebConfig(text);
  } catch (error) {
    return isMissing(error) || errorCode(error) === 'EISDIR' ? NOTHING : EVERYTHING;
  }
}
