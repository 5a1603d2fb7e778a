import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { Fonts } from '../fonts.ts';
import type { DocumentOptions } from '../format.ts';
import { cellLine } from '../table-rows.ts';
import { Canvas, type Pdf } from './canvas.ts';
import { setLines } from './lines.ts';
import { PAGE_SIZE_HINT, readPageSize } from './page-sizes.ts';
import type { Picture } from './pictures.ts';
import { COLORS } from './colors.ts';
import { drawAll, heightOf, type Strip } from './strip.ts';
import type { Setting } from './words.ts';

export interface Edition {
  title: string;
  url: string;
  language?: string | null;
  info?: { Author?: string; Subject?: string; Keywords?: string; CreationDate?: Date; ModDate?: Date };
  options: DocumentOptions;
  /** Turns the page sideways, unless the options say which way it lies. */
  isWide?: boolean;
  anchors?: string[];
  pictures?: Map<string, Picture>;
  content: (setting: Setting) => Iterable<Strip>;
}

const MOST_PAGES = 500;
const MARGIN = 54;
const TEXT_SIZE = 10;
const FOOTER_SIZE = 8;

function openPdf({ title, language, info }: Edition, size: [number, number]): Pdf {
  const known = Object.entries({ Title: title, ...info }).filter(([, value]) => Boolean(value));
  const pdf = new PDFDocument({
    size,
    margin: 0,
    autoFirstPage: false,
    bufferPages: true,
    displayTitle: true,
    lang: language ?? undefined,
    // The default date is the clock's, which would change the bytes on every request.
    info: { Creator: 'Variorum', CreationDate: new Date(0), ...Object.fromEntries(known) },
  });
  // PDFKit needs a date, but leaves a property that is not enumerable out of the file.
  if (!info?.CreationDate) Object.defineProperty(pdf.info, 'CreationDate', { enumerable: false });
  return pdf as Pdf;
}

/** Strips that belong on one page, such as a heading and the lines after it. */
function* keptTogether(strips: Iterable<Strip>, tallest: number): Generator<Strip[]> {
  const group: Strip[] = [];
  for (const strip of strips) {
    if (group.length > 0 && heightOf(group) + strip.height > tallest) yield group.splice(0);
    group.push(strip);
    if (!strip.keepsWithNext) yield group.splice(0);
  }
  if (group.length > 0) yield group;
}

function* paginate(strips: Iterable<Strip>, height: number): Generator<Strip[]> {
  let page: Strip[] = [];
  let used = 0;
  for (const group of keptTogether(strips, height * 0.9)) {
    if (used > 0 && used + heightOf(group) > height) {
      yield page;
      [page, used] = [[], 0];
    }
    for (const strip of group) {
      if (page.length === 0 && !strip.draw) continue;
      const added = page.length === 0 ? [...(strip.header ?? []), strip] : [strip];
      page.push(...added);
      used += heightOf(added);
    }
  }
  if (page.length > 0) yield page;
}

function drawFooter(canvas: Canvas, setting: Setting, text: string, number: string): void {
  const { fonts, width, height } = setting;
  const small = { ...setting, size: FOOTER_SIZE, color: COLORS.quiet };
  const fitted = fonts.fit(cellLine(text), {}, width / FOOTER_SIZE - 8);
  const y = MARGIN + height + 16;
  drawAll([...setLines([{ text: fitted, style: {} }], { ...small, width: width - 60 })], canvas, MARGIN, y);
  drawAll([...setLines([{ text: number, style: {} }], { ...small, alignment: 'right' })], canvas, MARGIN, y);
}

/** Lays content out on numbered pages. The same edition always gives the same bytes. */
export async function printPages(edition: Edition, warn: (message: string) => void): Promise<Uint8Array> {
  const { title, url, options } = edition;
  const size = readPageSize(options.pageSize ?? 'A4', edition.isWide);
  if (!size) throw new TypeError(`The page size "${options.pageSize}" must be ${PAGE_SIZE_HINT}.`);
  const pdf = openPdf(edition, size);
  const fonts = new Fonts(options.fonts, warn);
  const canvas = new Canvas(pdf, fonts, url, edition.anchors ?? []);
  const [width, height] = [size[0] - 2 * MARGIN, size[1] - 2 * MARGIN - 6];
  const pictures = edition.pictures ?? new Map<string, Picture>();
  const setting = { fonts, pictures, size: TEXT_SIZE, width, height };

  let count = 0;
  for (const page of paginate(edition.content({ ...setting, height: height * 0.85 }), height)) {
    const isLast = ++count > MOST_PAGES;
    const notice = [
      { text: `This PDF stops after ${MOST_PAGES} pages. The rest is in the other formats.`, style: {} },
    ];
    pdf.addPage();
    drawAll(isLast ? [...setLines(notice, setting)] : page, canvas, MARGIN, MARGIN);
    if (!isLast) continue;
    warn(`The PDF of ${url} stops after ${MOST_PAGES} pages.`);
    break;
  }
  const footer = (options.footer ?? '{title}').replace(/\{(title|url)\}/g, (gap) =>
    gap === '{url}' ? url : title,
  );
  for (let index = 0; index < count; index++) {
    pdf.switchToPage(index);
    drawFooter(canvas, setting, footer, `${index + 1} / ${count}`);
  }
  fonts.warnOfMissing(`the PDF of ${url}`);
  pdf.end();
  return buffer(pdf);
}
