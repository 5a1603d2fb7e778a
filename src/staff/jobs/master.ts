import sharp, { type Metadata, type Sharp } from 'sharp';
import { readTiffPages } from './tiff/pages.ts';

/** One page of an uploaded picture, opened upright. */
export interface Master {
  picture: Sharp;
  /** Its size in square pixels. */
  width: number;
  height: number;
  /** Whether it has a channel that libvips would wrongly take for transparency. */
  hasStrayChannel: boolean;
}

export const MOST_PIXELS = 1_000_000_000;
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
const FIRST_SIDEWAYS_ORIENTATION = 5;

// sharp's cache would keep the file open, and serve the old picture after an overwrite.
sharp.cache(false);
sharp.concurrency(1);

function fitsInMemory({ width, height, channels, depth }: Metadata): boolean {
  return width * height * channels * (SAMPLE_BYTES[depth] ?? WIDEST_SAMPLE) <= LARGEST_UNPACKED_TIFF;
}

/** The upright size in square pixels. The coarser direction is stretched, so that no detail is lost. */
function findTrueSize({ autoOrient, orientation = 1 }: Metadata, pixelShape: number): Metadata['autoOrient'] {
  const shape = orientation >= FIRST_SIDEWAYS_ORIENTATION ? 1 / pixelShape : pixelShape;
  return { width: autoOrient.width * Math.max(1, 1 / shape), height: autoOrient.height * Math.max(1, shape) };
}

/** Pages are counted from 1. */
export async function openMaster(path: string, page: number): Promise<Master> {
  const tiffPage = (await readTiffPages(path))[page - 1];
  const isTiff = tiffPage !== undefined;
  const input = { limitInputPixels: MOST_PIXELS, page: tiffPage?.index, autoOrient: true };
  const metadata = await sharp(path, { ...input, failOn: 'none', unlimited: isTiff }).metadata();
  // Browsers show as much of a cut-off JPEG as there is, and often only its end marker is missing.
  const failOn = metadata.format === 'jpeg' ? 'none' : 'error';
  const picture = sharp(path, { ...input, failOn, unlimited: isTiff && fitsInMemory(metadata) });
  // libvips packs Lab into four bytes. Left so, it is resized into wrong colours, and removeAlpha() never returns.
  const isLab = metadata.space.startsWith('lab');
  if (isLab) picture.pipelineColourspace('srgb');
  // Beside Lab, even true transparency is read at a wrong scale, which would leave nothing to see.
  const hasStrayChannel = isTiff && metadata.hasAlpha && (isLab || !tiffPage.hasAlpha);
  return { picture, hasStrayChannel, ...findTrueSize(metadata, tiffPage?.pixelShape ?? 1) };
}
