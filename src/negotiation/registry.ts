import type { Format } from '../formats/format.ts';
import { builtInFormats } from '../formats/index.ts';

const EXTENSION = /^[a-z0-9]+$/;
const MEDIA_TYPE = /^[a-z0-9][\w!#$&^.+-]*\/[a-z0-9][\w!#$&^.+-]*$/;

/** The built-in formats, replaced or added to by formats in code and by media types that templates fill. */
export function registerFormats(formats: Format[] = [], mediaTypes: Record<string, string> = {}): Format[] {
  const registry = new Map([...builtInFormats, ...formats].map((format) => [format.extension, format]));
  for (const [extension, mediaType] of Object.entries(mediaTypes)) {
    registry.set(extension, { ...registry.get(extension), extension, mediaType: mediaType.toLowerCase() });
  }
  for (const { extension, mediaType } of registry.values()) {
    if (!EXTENSION.test(extension)) {
      throw new TypeError(`The extension "${extension}" must be lower-case letters and digits, with no dot.`);
    }
    if (!MEDIA_TYPE.test(mediaType)) {
      throw new TypeError(`The media type of "${extension}" must be like "text/plain", not "${mediaType}".`);
    }
  }
  return [...registry.values()];
}
