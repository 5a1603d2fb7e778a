import { readFile, stat } from 'node:fs/promises';
import type { Section } from '../../site/content/sections.ts';
import { yieldToRequests } from '../../threads/thread.ts';
import { LARGEST_DOCUMENT } from './limits.ts';
import { readOffice } from './office.ts';
import { readPdf } from './pdf.ts';

export interface ReaderTask {
  kind: 'pdf' | 'office';
  file: string;
}

yieldToRequests('lower');

export default async function read({ kind, file }: ReaderTask): Promise<Section[]> {
  if ((await stat(file)).size > LARGEST_DOCUMENT) throw new Error('It is larger than 512 MB.');
  const bytes = await readFile(file);
  return kind === 'pdf' ? readPdf(bytes) : readOffice(bytes);
}
