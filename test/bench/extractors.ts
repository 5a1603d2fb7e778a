// The libraries that Variorum's main content is compared with.
import { Readability } from '@mozilla/readability';
import { Defuddle } from 'defuddle/node';
import { readDocument } from './content-score.ts';

export interface Extraction {
  /** HTML. */
  content?: string;
  title?: string;
  author?: string;
  date?: string;
}

const offline = () => Promise.reject(new Error('The benchmark stays on this machine.'));

async function runReadability(html: string): Promise<Extraction> {
  const { content, title, byline, publishedTime } = new Readability(readDocument(html)).parse() ?? {};
  return { content, title, author: byline, date: publishedTime };
}

async function runDefuddle(html: string): Promise<Extraction> {
  const options = { useAsync: false, fetch: offline };
  const { content, title, author, published } = await Defuddle(
    readDocument(html),
    'http://127.0.0.1/',
    options,
  );
  return { content, title, author, date: published };
}

/** One that fails on a page has found nothing in it. */
export const PEERS: Record<string, (html: string) => Promise<Extraction>> = {
  Readability: (html) => runReadability(html).catch(() => ({})),
  Defuddle: (html) => runDefuddle(html).catch(() => ({})),
};
