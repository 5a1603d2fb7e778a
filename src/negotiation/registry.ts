import type { Format } from '../formats/format.ts';
import { isInstalled } from '../formats/installed.ts';

const EXTENSION = /^[a-z0-9]+$/;
const MEDIA_TYPE = /^[a-z0-9][\w!#$&^.+-]*\/[a-z0-9][\w!#$&^.+-]*$/;

/** A format whose packages are missing loses its default view. A template can still give it. */
function keepUsable(format: Format): Format {
  return (format.needs ?? []).every(isInstalled) ? format : { ...format, render: undefined };
}

/** A later format replaces an earlier one with its extension. The media types are those that templates fill. */
export function registerFormats(formats: Format[], mediaTypes: Record<string, string> = {}): Format[] {
  const registry = new Map(formats.map((format) => [format.extension, keepUsable(format)]));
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
