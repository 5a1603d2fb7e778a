import type { SiteFolder } from '../files/folder.ts';
import type { Markup } from '../pages/markup.ts';
import { readMarkup } from '../pages/read-markup.ts';

/** A page's file by itself, without what it includes. With `length`, only so many bytes of it are read. */
export function readPageFile(folder: SiteFolder, file: string, length?: number): Markup & { modified: Date } {
  const { text, modified } = folder.read(file, length);
  return Object.assign(readMarkup(folder.sources.toHtml(file, text), file), { modified });
}
