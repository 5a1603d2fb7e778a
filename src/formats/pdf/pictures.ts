import { readFile, stat } from 'node:fs/promises';
import type { Document } from '../shapes.ts';

/** A JPEG or an opaque PNG, with the size of its source in pixels. */
export interface Picture {
  bytes: Uint8Array;
  width: number;
  height: number;
}

const MEGABYTE = 1024 * 1024;
const MOST_PICTURES = 300;
const MOST_BYTES = 48 * MEGABYTE;
const LARGEST_FILE = 64 * MEGABYTE;
const MOST_PIXELS = 100_000_000;
// About 240 dots an inch across a page.
const LONGEST_SIDE = 1600;
const SVG_DENSITY = 216;

async function loadPicture(path: string): Promise<Picture> {
  const file = await stat(path);
  if (!file.isFile() || file.size > LARGEST_FILE) throw new Error('it is not a file of at most 64 MB');
  // Sharp has threads of its own. Given bytes and no path, it lets an SVG refer to no other file.
  const { default: sharp } = await import('sharp');
  const source = await readFile(path);
  // Scanners write JPEGs with stray bytes, which libjpeg warns of and every browser shows.
  const limits = { limitInputPixels: MOST_PIXELS, failOn: 'error' } as const;
  const { format, autoOrient } = await sharp(source, limits).metadata();
  const picture = sharp(source, { ...limits, autoOrient: true, density: SVG_DENSITY })
    .timeout({ seconds: 20 })
    .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: 'white' });
  const isDrawing = format === 'png' || format === 'gif' || format === 'svg';
  return {
    bytes: await (isDrawing ? picture.png() : picture.jpeg({ quality: 85 })).toBuffer(),
    ...autoOrient,
  };
}

/** The images that `imageFile` knows, by URL. A document shows the description of any other. */
export async function loadPictures(
  urls: string[],
  imageFile: Document['imageFile'],
  warn: (message: string) => void,
  signal: AbortSignal,
): Promise<Map<string, Picture>> {
  const pictures = new Map<string, Picture>();
  let bytes = 0;
  for (const url of urls) {
    signal.throwIfAborted();
    if (pictures.size >= MOST_PICTURES || bytes > MOST_BYTES) {
      warn(`The images from ${url} on are left out of a PDF that has too many.`);
      break;
    }
    try {
      const path = await imageFile?.(url);
      if (path === undefined) continue;
      const picture = await loadPicture(path);
      pictures.set(url, picture);
      bytes += picture.bytes.length;
    } catch (error) {
      warn(`The image ${url} is left out of a PDF: ${(error as Error).message}`);
    }
  }
  return pictures;
}
