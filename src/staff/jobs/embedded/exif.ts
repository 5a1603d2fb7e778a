import { decodeText } from '../../../site/files/decode.ts';
import type { ByteSource } from '../byte-source.ts';
import { readDirectories, type Directory } from '../tiff/directories.ts';
import { LATITUDE, type EmbeddedTags } from './tags.ts';

const MAIN_TAGS = { ImageDescription: 270, Artist: 315, Copyright: 33432 };
const WINDOWS_TAGS = { XPTitle: 40091, XPComment: 40092, XPAuthor: 40093, XPKeywords: 40094 };
const PHOTO_TAGS = { DateTimeOriginal: 36867, CreateDate: 36868 };
const POINTERS = { photo: 34665, position: 34853 };
const LATITUDE_TAG = 2;

/** The standard says ASCII, but programs write UTF-8 or Windows-1252. A zero byte ends a text, or separates two. */
function readPlainTexts(bytes: Buffer): string[] {
  const texts = bytes.toString('latin1').split('\0');
  return texts.map((text) => decodeText(Buffer.from(text, 'latin1')));
}

function readWindowsTexts(bytes: Buffer): string[] {
  return bytes.toString('utf16le').split('\0');
}

async function readTags(
  directory: Directory | undefined,
  numbers: Record<string, number>,
  toTexts: (bytes: Buffer) => string[],
): Promise<EmbeddedTags> {
  const tags: EmbeddedTags = [];
  for (const [name, number] of Object.entries(numbers)) {
    const bytes = await directory?.bytes(number);
    for (const text of bytes ? toTexts(bytes) : []) if (text) tags.push([name, text]);
  }
  return tags;
}

/** The source is an Exif block, or a whole TIFF. */
export async function readExif(source: ByteSource): Promise<EmbeddedTags> {
  const { value: main } = await readDirectories(source).next();
  const photo = await main?.follow(POINTERS.photo);
  const position = await main?.follow(POINTERS.position);
  const tags = [
    ...(await readTags(main, MAIN_TAGS, readPlainTexts)),
    ...(await readTags(main, WINDOWS_TAGS, readWindowsTexts)),
    ...(await readTags(photo, PHOTO_TAGS, readPlainTexts)),
  ];
  return position?.has(LATITUDE_TAG) ? [...tags, [LATITUDE, '']] : tags;
}
