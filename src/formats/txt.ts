import type { Format } from './format.ts';
import { fromProse } from './prose/prose-format.ts';
import { writeTextTable } from './prose/text-table.ts';

export const txt: Format = {
  extension: 'txt',
  mediaType: 'text/plain',
  label: 'Text',
  ...fromProse('text', writeTextTable),
};
