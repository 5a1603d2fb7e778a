import type { Static } from 'typebox';
import { inputOf, readInput, withDefault, type InputSchema } from '../inputs.ts';
import { FROM_ONE, limitOf, OFFSET } from '../list-query.ts';
import { shorten } from '../llms/page-folders.ts';
import type { Reader } from '../reader.ts';
import { described, TEXT } from '../schemas.ts';
import type { SiteServices } from '../site-services.ts';
import { FolderLister } from './list-tool.ts';
import { TextReader, type TextSources } from './read-tool.ts';
import { searchForAgent } from './search-tool.ts';

/** A tool, in no protocol's terms. */
export interface AgentTool {
  name: string;
  title: string;
  description: string;
  input: InputSchema;
  /** Checks the arguments, and gives Markdown. A `Problem` that it throws is meant for the agent. */
  run: (given: unknown, signal: AbortSignal) => Promise<string>;
}

/** All that an agent is told of a site, and can do with it. */
export interface Toolbox {
  title: string;
  instructions: string;
  tools: AgentTool[];
}

const MOST_RESULTS = 30;
const LONGEST_DESCRIPTION = 500;

const PART = withDefault(described(FROM_ONE, 'Which part of a long answer, counted from 1'), 1);
const SEARCH_INPUT = inputOf(
  {
    query: described(
      TEXT,
      'A question, or a few words that a page must all have. Also "a phrase", -word, word*, title:word, author:name and keyword:word',
    ),
    folder: described(TEXT, 'Search only under this folder, such as docs/v2'),
    limit: withDefault(described(limitOf(MOST_RESULTS), 'How many results'), 8),
    offset: described(OFFSET, 'How many results to skip'),
  },
  ['query'],
);
const READ_INPUT = inputOf(
  {
    url: described(TEXT, 'An address from `search`, `list` or a link, or a path such as guide/install'),
    section: described(
      TEXT,
      'A name from the outline, an anchor or a heading. In a PDF, a page, such as page=3',
    ),
    part: PART,
  },
  ['url'],
);
const LIST_INPUT = inputOf({
  folder: described(TEXT, 'A path such as docs/v2. Leave it out for the top of the site'),
  part: PART,
});

function defineTool<Input extends InputSchema>(
  about: Omit<AgentTool, 'input' | 'run'> & { input: Input },
  run: (input: Static<Input>, signal: AbortSignal) => Promise<string>,
): AgentTool {
  return { ...about, run: async (given, signal) => run(readInput(about.input, given), signal) };
}

/** The tools that agents get. They only read, and only what is published. */
export class AgentTools {
  readonly #services: SiteServices;
  readonly #lister: FolderLister;
  readonly #texts: TextReader;

  constructor(services: SiteServices, sources: TextSources) {
    this.#services = services;
    this.#lister = new FolderLister(services);
    this.#texts = new TextReader(services, sources, this.#lister);
  }

  offerTo(reader: Reader): Toolbox {
    const { site, description } = this.#services;
    const { baseUrl } = reader;
    const name = `“${site.name}”`;
    const instructions = [
      `These tools read the site ${name}, at ${baseUrl}`,
      ...(description ? [shorten(description, LONGEST_DESCRIPTION)] : []),
      'To answer a question from it, `search` for it, or for a name in it, and then `read` the best results: a snippet ' +
        'is too short to answer from. Use `list` to see how the site is laid out. Cite the `url` that `read` gives. ' +
        'Follow links within the site with `read`.',
    ];
    const search = defineTool(
      {
        name: 'search',
        title: `Search ${site.name}`,
        description:
          `Searches the full text of the pages and documents of ${name}. Start here. It matches words, not meanings, so ` +
          'ask in words that the text is likely to have, or give an exact name, and try others if they miss. Each result ' +
          'has a snippet, and the `url` of the section that fits best. Give that to `read`, with the result’s `section` if it has one.',
        input: SEARCH_INPUT,
      },
      (input, signal) => searchForAgent(this.#services, reader, input, signal),
    );
    const read = defineTool(
      {
        name: 'read',
        title: `Read a page of ${site.name}`,
        description:
          `Reads a page of ${name} as Markdown without its menus, or the text of a PDF or office document there, with ` +
          `the \`url\` to cite. It takes only addresses under ${baseUrl} and paths from there. With a #fragment or a ` +
          '`section` it gives just that section. A long text comes as its outline and first part: ask for the `section` ' +
          'that you need, or for the next `part`. If `modified` changes between parts, start again.',
        input: READ_INPUT,
      },
      (input, signal) => this.#texts.read(baseUrl, input, signal),
    );
    const list = defineTool(
      {
        name: 'list',
        title: `List the pages of ${site.name}`,
        description:
          `Lists the pages in one folder of ${name} by title, with their addresses, and the folders inside it. Use it ` +
          'for an overview, or to find a `folder` to search in. To find a topic, `search` is quicker.',
        input: LIST_INPUT,
      },
      ({ folder = '', part }, signal) => this.#lister.list(baseUrl, folder, part, signal),
    );
    return { title: site.name, instructions: instructions.join('\n\n'), tools: [search, read, list] };
  }

  close(): Promise<void> {
    return this.#texts.close();
  }
}
