import type { Request } from 'playwright-core';
import { ORIGIN } from './origin.ts';
import { SITE_HEADER } from './rules.ts';
import type { Tab } from './tab.ts';

/** What a browser saw at one address. */
export interface PageVisit {
  /** Of each reply on the way to the page, through redirects by the server or by a page. */
  statuses: string[];
  finalPath: string;
  siteHeader: string | undefined;
  /** The status of each path that the page asked for. */
  subresources: Map<string, string>;
  errors: string[];
  /** The paths that it links to on its own host. */
  links: string[];
  screenshot: Buffer;
  bytes: number;
}

function toPath(url: string): string {
  const { pathname, search } = new URL(url);
  return url.startsWith(`${ORIGIN}/`) ? pathname + search : url;
}

async function readStatus(request: Request): Promise<string> {
  const status = (await request.response())?.status();
  // Whether a copy was checked or just used shows in the bytes.
  return String(status === 304 ? 200 : (status ?? request.failure()?.errorText));
}

export async function visitPage({ page, open, countBytes }: Tab, path: string): Promise<PageVisit> {
  const errors: string[] = [];
  const noteError = ({ message }: Error): void => void errors.push(message);
  const bytesBefore = countBytes();
  page.on('pageerror', noteError);
  const requests = [...(await open(path))];
  const screenshot = await page.screenshot({ fullPage: true, animations: 'disabled' });
  const urls = await page.evaluate<string[]>('[...document.links].map((link) => link.href)');
  page.off('pageerror', noteError);

  const documents = requests.filter((request) => request.isNavigationRequest());
  const subresources = new Map<string, string>();
  for (const request of requests.filter((each) => !documents.includes(each)))
    subresources.set(toPath(request.url()), await readStatus(request));
  return {
    statuses: await Promise.all(documents.map(readStatus)),
    finalPath: toPath(page.url()),
    siteHeader: (await documents.at(-1)?.response())?.headers()[SITE_HEADER],
    subresources,
    errors,
    links: [...new Set(urls.filter((url) => url.startsWith(`${ORIGIN}/`)).map(toPath))],
    screenshot,
    bytes: countBytes() - bytesBefore,
  };
}

/** Opens `path#fragment` without the fragment, and clicks the page's link to it. Says what went wrong, if anything. */
export async function findAnchorFault(
  { page, open, settle }: Tab,
  anchor: string,
): Promise<string | undefined> {
  const [path, fragment] = anchor.split('#');
  await open(path!);
  const link = page.locator(`a[href$="#${fragment}"]:visible`).first();
  if ((await link.count()) === 0) return `${anchor}: the page has no such link`;
  await page.evaluate('window.isSameDocument = true');
  await link.click();
  await settle();
  if (!(await page.evaluate('window.isSameDocument'))) return `${anchor}: the click loaded ${page.url()}`;
  return page.url().endsWith(`#${fragment}`) ? undefined : `${anchor}: the click led to ${page.url()}`;
}
