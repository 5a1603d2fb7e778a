import type { Static } from 'typebox';
import { escapeMarkdown } from '../../formats/prose/markdown-spans.ts';
import { Problem } from '../../negotiation/index.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import type { Site } from '../../site/site.ts';
import { readInput } from '../inputs.ts';
import { variantUrl } from '../pages/model.ts';
import type { Reader } from '../reader.ts';
import { offerResults, SEARCH_QUERY, type RESULTS } from '../search.ts';
import type { SiteServices } from '../site-services.ts';
import { awaitIndex } from './index-state.ts';
import { readOwnFolder } from './own-address.ts';

type FoundResults = Static<typeof RESULTS>;

export interface SearchArguments {
  query: string;
  folder?: string;
  limit: number;
  offset: number;
}

function writeResult(item: FoundResults['items'][number], number: number): string {
  const title = escapeMarkdown([item.shortTitle, item.section?.title].filter(Boolean).join(': '));
  const url = item.section?.url ?? variantUrl(item);
  // Sections can share an anchor or a title, and then the address alone leads to the first of them.
  const name = new URL(item.markdown).searchParams.get('section');
  const isNamedByUrl = name === null || url.replace(/:~:.*/, '').endsWith(`#${encodeURI(name)}`);
  const lines = [
    `## ${number}. ${title}\n`,
    `url: ${url}`,
    ...(isNamedByUrl ? [] : [`section: ${JSON.stringify(name)}`]),
    ...(item.date ? [`date: ${item.date}`] : []),
    ...(item.snippet ? [`\n> ${escapeMarkdown(item.snippet)}`] : []),
  ];
  return lines.join('\n');
}

function summarise(results: FoundResults, folder: string): string {
  const { query, corrected, suggested, excluded, options, partial, total } = results;
  const leftOut = excluded.map(
    (words) => `Pages that have ${escapeMarkdown(words)} are left out, because of the hyphen.`,
  );
  const subject = `“${escapeMarkdown(corrected ?? query)}”${folder && ` in ${folder}/`}`;
  if (total === 0)
    return [
      `No results for ${subject}.`,
      ...leftOut,
      `Try fewer or other words${folder && ', leave out `folder`'}, or use \`list\`.`,
    ].join(' ');
  return [
    `${total} ${total === 1 ? 'result' : 'results'} for ${subject}, best first.`,
    ...(corrected ? ['Nothing has the words as they were typed.'] : []),
    ...(partial ? ['No page has every word, so these have some of them.'] : []),
    ...leftOut,
    ...options.map((option) => `${escapeMarkdown(option)} is taken for a command’s option.`),
    ...(suggested ? [`Did you mean “${escapeMarkdown(suggested)}”?`] : []),
  ].join(' ');
}

function hasFolder({ folder, options, aggregations }: Site, path: string): boolean {
  const found = ifReadable(() => folder.findFolder(path.split('/'), options.webcontent));
  return (found ?? aggregations.find(path)) !== undefined;
}

export async function searchForAgent(
  services: SiteServices,
  reader: Reader,
  { query: q, folder: written = '', limit, offset }: SearchArguments,
  signal: AbortSignal,
): Promise<string> {
  const { site, catalog } = services;
  if (!q.trim()) throw new Problem(400, '`query` needs some words. To see what there is, use `list`.');
  const folders = readOwnFolder(written, new URL(reader.baseUrl));
  const folder = folders.find((path) => path === '' || hasFolder(site, path));
  if (folder === undefined)
    throw new Problem(
      404,
      `There is no folder “${written}”. Leave out \`folder\`, or find one with \`list\`.`,
    );

  const warning = await awaitIndex(catalog, signal);
  const paging = { query: readInput(SEARCH_QUERY, { q, folder, limit, offset }), address: reader.baseUrl };
  const results = (await offerResults(services, reader, paging, signal)).model as FoundResults;
  if (warning && results.total === 0) throw new Problem(503, warning);
  const unread = await catalog.indexSync.countUnreadDocuments();
  const blocks = [
    warning,
    summarise(results, folder),
    unread ? `The text of ${unread} of the site’s documents, such as PDFs, is not indexed yet.` : undefined,
    ...results.items.map((item, place) => writeResult(item, offset + place + 1)),
    results.next && `For more, call \`search\` again with \`offset\`: ${offset + limit}.`,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
