import sharp, { type Metadata } from 'sharp';

const THUMBNAIL_PIXELS = 320;
// Shorter than the job's limit: ending a thread in the middle of libvips can end the process.
const THUMBNAIL_SECONDS = 20;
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

export async function makeThumbnail(path: string): Promise<Uint8Array> {
  const unlimited = await mayHoldWhole(path);
  try {
    return await sharp(path, { limitInputPixels: MOST_PIXELS, failOn: 'error', unlimited })
      .timeout({ seconds: THUMBNAIL_SECONDS })
      .rotate()
      .resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: 'inside', withoutEnlargement: true })
      .flatten({ background: 'white' })
      .jpeg({ quality: 80 })
      .toBuffer();
  } catch (cause) {
    if (!/memory allocation .* beyond/i.test((cause as Error).message)) throw cause;
    throw new Error('A TIFF that unpacks to more than 300 MB must be saved in strips or tiles.', { cause });
  }
}
