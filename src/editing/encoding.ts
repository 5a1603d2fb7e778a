import type { DecodedText } from '../site/files/decode.ts';

/**
 * Writes text back as its file was saved. What that encoding lacks becomes a character reference, and an
 * encoding that cannot be written becomes UTF-8.
 */
export async function encodeLike(text: string, { encoding, hasByteOrderMark }: DecodedText): Promise<Buffer> {
  const marked = hasByteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(marked);
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) return Buffer.from(text);
  if (encoding.startsWith('utf-')) return iconv.encode(marked, encoding);
  const survives = (character: string): boolean =>
    iconv.decode(iconv.encode(character, encoding), encoding) === character;
  const written = new Map<string, string>();
  const write = (character: string): string => {
    if (!written.has(character))
      written.set(character, survives(character) ? character : `&#${character.codePointAt(0)};`);
    return written.get(character) ?? character;
  };
  return iconv.encode(text.replace(/\P{ASCII}/gu, write), encoding);
}
