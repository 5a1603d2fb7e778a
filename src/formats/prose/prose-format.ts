import { isBackground } from '../../threads/thread.ts';
import type { Format } from '../format.ts';
import { isInstalled } from '../installed.ts';
import { markdown, text } from '../rendering/jobs.ts';
import { renderPool } from '../rendering/pool.ts';
import type { Document, Table } from '../shapes.ts';
import { byteStream } from '../table-rows.ts';
import type { Prose } from './read-html.ts';

// A page this short takes about ten milliseconds, which is less than starting a thread or waiting behind a PDF.
const LONGEST_WITHOUT_THREAD = 256 * 1024;

/** A parsed document's `html` may be written only when it is read. */
function measure(document: Document): number {
  const root = document.parsed?.root;
  return root ? root.end - root.start : document.html.length;
}

/** Only data can be handed to a thread. */
export function toProse(document: Document): Prose {
  const { title, url, html, author, description, keywords, language, date, modified, index } = document;
  const { showsTitle } = document;
  return { title, showsTitle, url, html, author, description, keywords, language, date, modified, index };
}

/** The `accepts` and `render` of a text format that writes a document, or else a table. */
export function fromProse(
  job: 'markdown' | 'text',
  writeTable: (table: Table) => AsyncIterable<string>,
): Required<Pick<Format, 'accepts' | 'render'>> {
  return {
    accepts: ({ document, table }) => (document ?? table) !== undefined,
    render: async ({ document, table }, { warn }) => {
      if (!document) return table ? byteStream(writeTable(await table())) : '';
      const prose = await document();
      if (job === 'markdown' && prose.markdown) return prose.markdown();
      const isLong = measure(prose) > LONGEST_WITHOUT_THREAD;
      if (!isLong || isBackground() || !isInstalled('piscina')) return { markdown, text }[job](prose);
      return renderPool.run(job, toProse(prose), { warn });
    },
  };
}
