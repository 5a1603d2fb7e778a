import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp, { type Metadata, type Sharp } from 'sharp';

/** A master, and where its derivative is to be written. */
export interface Derivation {
  master: string;
  place: string;
}

const THUMBNAIL_PIXELS = 320;
// Shorter than the job's limit: ending a thread in the middle of libvips can end the process.
const THUMBNAIL_SECONDS = 20;
const PREVIEW_PIXELS = 1600;
const TILES = { size: 510, overlap: 1 };
const DERIVATIVE_SECONDS = 100;
const MOST_PIXELS = 1_000_000_000;
/** A strip is held in memory whole, and libtiff by itself allows only 50 MB. A TIFF can be one strip. */
const LARGEST_UNPACKED_TIFF = 300 * 1024 * 1024;
const SAMPLE_BYTES: Partial<Record<Metadata['depth'], number>> = {
  char: 1,
  uchar: 1,
  short: 2,
  ushort: 2,
  float: 4,
};
const WIDEST_SAMPLE = 8;

// Its cache would keep the file open, and serve the old picture after an overwrite.
sharp.cache(false);
sharp.concurrency(1);

function fitsInMemory({ width, height, channels, depth }: Metadata): boolean {
  return width * height * channels * (SAMPLE_BYTES[depth] ?? WIDEST_SAMPLE) <= LARGEST_UNPACKED_TIFF;
}

async function mayHoldWhole(path: string): Promise<boolean> {
  if (!/\.tiff?$/i.test(path)) return false;
  const metadata = await sharp(path, { limitInputPixels: MOST_PIXELS, unlimited: true }).metadata();
  return metadata.format === 'tiff' && fitsInMemory(metadata);
}

/** Upright, in sRGB and on white. sharp writes none of the master's metadata, so no position is passed on. */
async function openMaster(path: string, seconds: number): Promise<Sharp> {
  const unlimited = await mayHoldWhole(path);
  return sharp(path, { limitInputPixels: MOST_PIXELS, failOn: 'error', unlimited })
    .timeout({ seconds })
    .rotate()
    .flatten({ background: 'white' })
    .jpeg({ quality: 80 });
}

function shrink(picture: Sharp, pixels: number): Sharp {
  return picture.resize(pixels, pixels, { fit: 'inside', withoutEnlargement: true });
}

export async function makeThumbnail(path: string): Promise<Uint8Array> {
  const picture = await openMaster(path, THUMBNAIL_SECONDS);
  try {
    return await shrink(picture, THUMBNAIL_PIXELS).toBuffer();
  } catch (cause) {
    if (!/memory allocation .* beyond/i.test((cause as Error).message)) throw cause;
    throw new Error('A TIFF that unpacks to more than 300 MB must be saved in strips or tiles.', { cause });
  }
}

export async function makePreview({ master, place }: Derivation): Promise<void> {
  await shrink(await openMaster(master, DERIVATIVE_SECONDS), PREVIEW_PIXELS).toFile(place);
}

export async function makeTiles({ master, place }: Derivation): Promise<void> {
  await mkdir(place);
  const picture = await openMaster(master, DERIVATIVE_SECONDS);
  const { width, height } = await picture.tile(TILES).toFile(join(place, 'picture.dz'));
  const pyramid = { width, height, tileSize: TILES.size, overlap: TILES.overlap };
  await writeFile(join(place, 'pyramid.json'), JSON.stringify(pyramid));
}
