import { orElse } from '../../formats/or-else.ts';

const UNSAFE = /[<>:"|?*#%\p{Cc}\p{Co}\p{Cn}\p{Cs}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;
const LONGEST_NAME_BYTES = 200;

/** In lower case, with its dot. Empty when there is none. */
export function extensionOf(name: string): string {
  return /(?<=.)\.[^./]{1,16}$/.exec(name)?.[0].toLowerCase() ?? '';
}

/**
 * One name that any disk and any address can hold, as near to the given one as may be. It can be empty.
 *
 * @example safeName('C:\\fakepath\\Scan 01.JPG') // 'Scan 01.JPG'
 */
export function safeName(given: string): string {
  const last = given.slice(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
  const name = last
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(UNSAFE, '-')
    .replace(/^[. ]+/, '')
    .replace(/(?<![. ])[. ]+$/, '')
    .replace(DEVICE, '$&-');
  const extension = name.slice(name.length - extensionOf(name).length);
  const letters = Array.from(name.slice(0, name.length - extension.length)).slice(0, LONGEST_NAME_BYTES);
  while (Buffer.byteLength(letters.join('') + extension) > LONGEST_NAME_BYTES) letters.pop();
  return (letters.join('') + extension).replace(/(?<![. ])[. ]+$/, '');
}

/** A slash that was sent encoded belongs to the name, and starts no new one. */
function decodeEscapes(escapes: string): string {
  return orElse(() => decodeURIComponent(escapes).replace(/[/\\]/g, '-'), escapes);
}

/**
 * A safe name for an uploaded file. Browsers send quotes and line ends as `%22`, `%0D` and `%0A`, and some
 * programs encode all but letters. Quotes are dropped, since a dash on either side of a word is no clean name.
 *
 * @example uploadName('%22Best%22.txt') // 'Best.txt'
 */
export function uploadName(sent: string): string {
  const name = sent.replace(/(?:%[\da-f]{2})+/gi, decodeEscapes);
  const unquoted = safeName(name.replaceAll('"', ''));
  // With nothing but quotes before it, the extension would become the name.
  return extensionOf(unquoted) ? unquoted : safeName(name);
}

/** The names in a path that a person gave. Undefined when one of them is not safe as it stands. */
export function safeSegments(path: string): string[] | undefined {
  const segments = path.normalize('NFC').split('/').filter(Boolean);
  return path.length <= 512 && segments.every((name) => safeName(name) === name) ? segments : undefined;
}
