import type { Sharp } from 'sharp';
import type { Format } from '../format.ts';
import { renderPool } from '../rendering/pool.ts';
import { fromShape } from '../shape-format.ts';

/** All that the image formats share. `encode` picks the file type. */
export function fromChart(encode: (picture: Sharp) => Sharp): Omit<Format, 'extension' | 'mediaType'> {
  return {
    isBinary: true,
    // A browser lists image types in every request for a page.
    byExtensionOnly: true,
    disposition: 'inline',
    needs: ['sharp', 'fontkit', 'dejavu-fonts-ttf', 'piscina'],
    ...fromShape('chart', (chart, { options, warn }) =>
      renderPool.inOneTurn(
        async (run) => {
          const svg = await run('chartSvg', { chart, fonts: options.fonts });
          // Sharp has threads of its own, and is not safe in one that may be ended.
          const { default: sharp } = await import('sharp');
          return encode(sharp(Buffer.from(svg)).flatten({ background: 'white' })).toBuffer();
        },
        { warn },
      ),
    ),
  };
}
