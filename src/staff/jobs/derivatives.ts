import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp, { type OutputInfo, type Sharp } from 'sharp';
import { MOST_PIXELS, openMaster } from './master.ts';

/** A page, counted from 1, of an uploaded picture (the master), and where its preview or tiles are to be written. */
export interface Derivation {
  master: string;
  page: number;
  place: string;
}

interface DerivativeLimits {
  longestSide: number;
  seconds: number;
}

// sharp keeps these limits itself. A thumbnail's two passes fit in its job's minute, since ending a thread inside
// libvips can end the process.
const THUMBNAIL: DerivativeLimits = { longestSide: 320, seconds: 20 };
const PREVIEW: DerivativeLimits = { longestSide: 1600, seconds: 100 };
const FULL_SIZE: DerivativeLimits = { longestSide: Infinity, seconds: 100 };
const TILES = { size: 510, overlap: 1 };

/** Has `write` make a JPEG in sRGB and on white. sharp writes none of the master's metadata, so no position is passed on. */
async function derive<Result>(
  { master, page }: Omit<Derivation, 'place'>,
  { longestSide, seconds }: DerivativeLimits,
  write: (picture: Sharp) => Promise<Result>,
): Promise<Result> {
  const { picture, width, height, hasStrayChannel } = await openMaster(master, page);
  const scale = Math.min(1, longestSide / Math.max(width, height));
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  const finish = (source: Sharp): Sharp =>
    source
      .timeout({ seconds })
      .resize(scaled(width), scaled(height), { fit: 'fill' })
      .flatten({ background: 'white' })
      .jpeg({ quality: 80 });
  if (!hasStrayChannel) return write(finish(picture));

  // sharp removes a channel only after resizing, which multiplies the colours by it. So a copy is made first.
  const folder = await mkdtemp(join(tmpdir(), 'variorum-picture-'));
  try {
    const copy = join(folder, 'colours.tif');
    await picture
      .timeout({ seconds })
      .removeAlpha()
      .tiff({ compression: 'none', bigtiff: true })
      .toFile(copy);
    return await write(finish(sharp(copy, { limitInputPixels: MOST_PIXELS })));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function makeThumbnail(master: string): Promise<Uint8Array> {
  try {
    return await derive({ master, page: 1 }, THUMBNAIL, (picture) => picture.toBuffer());
  } catch (cause) {
    if (!/memory allocation .* beyond/i.test((cause as Error).message)) throw cause;
    throw new Error('A TIFF that unpacks to more than 300 MB must be saved in strips or tiles.', { cause });
  }
}

export async function makePreview(derivation: Derivation): Promise<void> {
  await derive(derivation, PREVIEW, (picture) => picture.toFile(derivation.place));
}

export async function makeTiles(derivation: Derivation): Promise<void> {
  const { place } = derivation;
  await mkdir(place);
  const cut = (picture: Sharp): Promise<OutputInfo> => picture.tile(TILES).toFile(join(place, 'picture.dz'));
  const { width, height } = await derive(derivation, FULL_SIZE, cut);
  const pyramid = { width, height, tileSize: TILES.size, overlap: TILES.overlap };
  await writeFile(join(place, 'pyramid.json'), JSON.stringify(pyramid));
}
