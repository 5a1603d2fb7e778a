import type { Format } from './format.ts';
import { writeMarkdownTable } from './prose/markdown-table.ts';
import { fromProse } from './prose/prose-format.ts';

export const md: Format = {
  extension: 'md',
  mediaType: 'text/markdown',
  label: 'Markdown',
  aliases: ['text/x-markdown'],
  streams: ({ document }) => !document,
  ...fromProse('markdown', writeMarkdownTable),
};
