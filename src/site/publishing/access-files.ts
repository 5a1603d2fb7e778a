import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { orElse } from '../../formats/or-else.ts';
import { decodeText } from '../files/decode.ts';
import { errorCode, isMissing } from '../files/site-error.ts';
import { readHtaccess } from './htaccess.ts';
import { EVERYTHING, NOTHING, type Restriction } from './restriction.ts';
import { readWebConfig } from './web-config.ts';

const ACCESS_FILE = /^(?:\.htaccess|web\.config)$/i;

export function isAccessFile(name: string): boolean {
  return ACCESS_FILE.test(name);
}

/** A folder that cannot be listed gives no pages either. */
export function listNames(folder: string): string[] {
  return orElse(() => readdirSync(folder), []);
}

/** A file that cannot be read restricts everything, as it does in Apache. */
export function readAccessFile(folder: string, name: string, address: string): Restriction {
  try {
    const text = decodeText(readFileSync(join(folder, name)));
    return name.startsWith('.') ? readHtaccess(text, address) : readWebConfig(text);
  } catch (error) {
    return isMissing(error) || errorCode(error) === 'EISDIR' ? NOTHING : EVERYTHING;
  }
}
