import type { Format } from './format.ts';
import { fromProse } from './prose/prose-format.ts';
import { writeTextTable } from './prose/text-table.ts';
import { byteStream } from './table-rows.ts';

const prose = fromProse('text', writeTextTable);

export const txt: Format = {
  extension: 'txt',
  mediaType: 'text/plain',
  label: 'Text',
  streams: ({ document, text }) => !document && !text,
  accepts: (resource) => resource.text !== undefined || prose.accepts(resource),
  render: async (resource, context) =>
    resource.text ? byteStream(await resource.text()) : prose.render(resource, context),
};
