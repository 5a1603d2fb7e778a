import type { Format, RenderContext, Resource } from './format.ts';
import { loadPictures } from './pdf/pictures.ts';
import { takeRows } from './pdf/report-rows.ts';
import { Problem } from './problem.ts';
import { toProse } from './prose/prose-format.ts';
import { renderPool, type RunRenderJob } from './rendering/pool.ts';

// More would not fit in the most pages that a PDF may have, and would take a minute and a gigabyte to find that out.
const LARGEST_DOCUMENT = 4 * 1024 * 1024;
const TOO_LARGE =
  'This document has more than 4 MB of content, which is too much for a PDF. Ask for it as .txt or .md.';
// Only a quick test for what may be a picture: parsing is left to the thread, which finds the real ones.
const MAY_SHOW_PICTURE = /<(?:img|image|video|object|embed|iframe)\b/i;

async function print(
  resource: Resource,
  context: RenderContext,
  run: RunRenderJob,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const { options, url, warn } = context;
  const document = await resource.document?.();
  if (document) {
    if (document.html.length > LARGEST_DOCUMENT) throw new Problem(422, TOO_LARGE);
    const prose = toProse(document);
    const { imageFile } = document;
    // `imageFile` cannot be handed to a thread, so the thread first says which images it wants.
    const urls = imageFile && MAY_SHOW_PICTURE.test(prose.html) ? await run('imageUrls', prose) : [];
    const pictures = await loadPictures(urls, imageFile, warn, signal);
    return run('documentPdf', { prose, pictures, options });
  }
  const table = await resource.table?.();
  if (!table) throw new TypeError('A PDF needs a document or a table.');
  return run('reportPdf', { ...(await takeRows(table)), chart: await resource.chart?.(), url, options });
}

export const pdf: Format = {
  extension: 'pdf',
  mediaType: 'application/pdf',
  isBinary: true,
  disposition: 'inline',
  needs: ['pdfkit', 'fontkit', 'dejavu-fonts-ttf', 'piscina'],
  streams: ({ document, chart }) => !document && !chart,
  accepts: ({ document, table }) => (document ?? table) !== undefined,
  render: (resource, context) =>
    renderPool.inOneTurn((run, signal) => print(resource, context, run, signal), { warn: context.warn }),
};
