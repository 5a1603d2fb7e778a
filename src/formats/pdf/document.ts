import type { DocumentOptions } from '../format.ts';
import { parseIsoDate, readIsoDay } from '../iso-date.ts';
import { everySpan, paragraph } from '../prose/blocks.ts';
import { readProse, type Prose } from '../prose/read-html.ts';
import { cellLine } from '../table-rows.ts';
import { setBlocks } from './flow.ts';
import { printPages, type Edition } from './pages.ts';
import type { Picture } from './pictures.ts';

export interface DocumentJob {
  prose: Prose;
  pictures: Map<string, Picture>;
  options: DocumentOptions;
}

export function imageUrls(prose: Prose): string[] {
  return [...new Set([...everySpan(readProse(prose).blocks)].flatMap((span) => span.image?.url ?? []))];
}

export function printDocument(job: DocumentJob, warn: (message: string) => void): Promise<Uint8Array> {
  const { prose, pictures, options } = job;
  const { title, url, language, modified } = prose;
  const { blocks, titleIndex } = readProse(prose);
  const day = readIsoDay(prose.date) ?? prose.date;
  const byline = [prose.author, day].map(cellLine).filter(Boolean).join(' · ');
  if (byline) blocks.splice(titleIndex + 1, 0, paragraph(byline, { isItalic: true }));

  const info = {
    Author: cellLine(prose.author),
    Subject: cellLine(prose.description),
    Keywords: cellLine(prose.keywords?.join(', ')),
    CreationDate: parseIsoDate(prose.date ?? '')?.start ?? modified,
    ModDate: modified,
  };
  const anchors = [...everySpan(blocks)].flatMap((span) => span.anchors ?? []);
  const content: Edition['content'] = (setting) => setBlocks(blocks, setting);
  return printPages({ title, url, language, info, options, anchors, pictures, content }, warn);
}
