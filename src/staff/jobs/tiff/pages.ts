import { withFileSource } from '../byte-source.ts';
import { readDirectories, type Directory } from './directories.ts';

/** What must be known of a page to show it, and libvips does not tell. */
export interface TiffPage {
  /** Its place among all the images in the file, from 0. */
  index: number;
  /** A pixel's height divided by its width. In a fax it is about 2. */
  pixelShape: number;
  /** Whether transparency alone follows the colours. A scanner may keep infrared there, and Photoshop a selection. */
  hasAlpha: boolean;
}

interface TiffImage extends TiffPage {
  width: number;
  height: number;
  isTiled: boolean;
  /** Whether the file says that it is a mask or a reduced copy. */
  isMarkedCopy: boolean;
}

const TAGS = {
  newSubfileType: 254,
  subfileType: 255,
  width: 256,
  height: 257,
  xResolution: 282,
  yResolution: 283,
  tileWidth: 322,
  extraSamples: 338,
};
const SUBFILE_BITS = { reduced: 1, mask: 4 };
const OLD_REDUCED_TYPE = 2;
const ALPHA_SAMPLES = [1, 2];
const EXTRA_SAMPLE_BYTES = 2;
// The coarsest fax has 408 by 98 dots an inch. Beyond that, a resolution is a mistake.
const MOST_STRETCH = 4.5;

async function readIsMarkedCopy({ number }: Directory): Promise<boolean> {
  const bits = (await number(TAGS.newSubfileType)) ?? 0;
  if (bits & (SUBFILE_BITS.reduced | SUBFILE_BITS.mask)) return true;
  return (await number(TAGS.subfileType)) === OLD_REDUCED_TYPE;
}

async function readPixelShape({ number }: Directory): Promise<number> {
  const across = (await number(TAGS.xResolution)) ?? NaN;
  const down = (await number(TAGS.yResolution)) ?? NaN;
  const shape = across / down;
  return shape <= MOST_STRETCH && shape >= 1 / MOST_STRETCH ? shape : 1;
}

async function readHasAlpha({ bytes, number }: Directory): Promise<boolean> {
  const isOneChannel = (await bytes(TAGS.extraSamples))?.length === EXTRA_SAMPLE_BYTES;
  return isOneChannel && ALPHA_SAMPLES.includes((await number(TAGS.extraSamples)) ?? 0);
}

async function readImage(directory: Directory, index: number): Promise<TiffImage> {
  return {
    index,
    pixelShape: await readPixelShape(directory),
    hasAlpha: await readHasAlpha(directory),
    width: (await directory.number(TAGS.width)) ?? 0,
    height: (await directory.number(TAGS.height)) ?? 0,
    isTiled: directory.has(TAGS.tileWidth),
    isMarkedCopy: await readIsMarkedCopy(directory),
  };
}

/** ImageMagick marks the levels of a pyramid as pages. Each is tiled, and half the size of the image before it. */
function isLevelBelow(previous: TiffImage | undefined, image: TiffImage): boolean {
  if (!previous || !image.isTiled) return false;
  return Math.abs(previous.width / 2 - image.width) < 1 && Math.abs(previous.height / 2 - image.height) < 1;
}

/** A TIFF's pages, without its thumbnails, masks and reduced copies. Any other file has none. */
export function readTiffPages(path: string): Promise<TiffPage[]> {
  return withFileSource(path, async (source) => {
    const images: TiffImage[] = [];
    for await (const directory of readDirectories(source))
      images.push(await readImage(directory, images.length));
    const pages = images.filter(
      (image) => !image.isMarkedCopy && !isLevelBelow(images[image.index - 1], image),
    );
    return pages.length > 0 ? pages : images.slice(0, 1);
  });
}
