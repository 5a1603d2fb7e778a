import { escapeUTF8 } from 'entities';
import type { Document } from '../../formats/shapes.ts';
import type { Pictures } from '../../staff/items/pictures.ts';
import type { Upload } from '../../store/records/uploads.ts';
import type { FileModel } from './model.ts';

// Each is drawn within the time that a PDF may take.
const MOST_PAGES = 30;

/** The address of each page's picture. */
function listPictures({ preview, mediaType, url, isReadable }: FileModel, pages: number): string[] {
  if (mediaType === 'image/svg+xml') return [url];
  if (!preview || isReadable === false) return [];
  const further = Array.from({ length: Math.min(pages, MOST_PAGES) - 1 }, (_, place) => place + 2);
  return [preview, ...further.map((page) => `${preview}?page=${page}`)];
}

/** One file's document with its picture before the description, and a scan's further pages after it. */
export function withPictures(
  pictures: Pictures,
  document: Document,
  { file, upload, pages }: { file: FileModel; upload: Upload & { place: string }; pages: number },
): Document {
  const urls = listPictures(file, pages);
  const alt = file.alt ?? document.title;
  const [first = '', ...further] = urls.map((url, place) => {
    const label = pages > 1 ? `${alt} (${place + 1}/${pages})` : alt;
    return `<p><img src="${escapeUTF8(url)}" alt="${escapeUTF8(label)}"></p>`;
  });
  const imageFile: Document['imageFile'] = (url) => {
    if (!urls.includes(url)) return undefined;
    return url === file.url ? upload.place : pictures.findPreview(upload, urls.indexOf(url) + 1);
  };
  const rest = `<a href="${escapeUTF8(file.url)}">${escapeUTF8(file.name)}</a>`;
  if (urls.length > 1 && urls.length < pages)
    further.push(`<p>These are the first ${urls.length} of ${pages} pages. The whole scan is ${rest}.</p>`);
  // Without it, a picture that has the title as its text would be taken for the heading.
  const heading = `<h1>${escapeUTF8(document.title)}</h1>`;
  return { ...document, html: [heading, first, document.html, ...further].join(''), imageFile };
}
