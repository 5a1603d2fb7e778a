import { readFile, stat } from 'node:fs/promises';
import type { Section } from '../../site/content/sections.ts';
import { LARGEST_DOCUMENT } from './limits.ts';
import { readOffice } from './office.ts';
import { readPdf } from './pdf.ts';

async function readDocument(file: string): Promise<Buffer> {
  if ((await stat(file)).size > LARGEST_DOCUMENT) throw new Error('It is larger than 512 MB.');
  return readFile(file);
}

export async function pdf(file: string): Promise<Section[]> {
  return readPdf(await readDocument(file));
}

export async function office(file: string): Promise<Section[]> {
  return readOffice(await readDocument(file));
}
