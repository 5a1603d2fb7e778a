import type { HostedSite } from './sites.ts';
import { openTab } from './tab.ts';
import { findAnchorFault, visitPage, type PageVisit } from './visit.ts';

export interface Crawl {
  /** By path, in the order of the visits. */
  visits: Map<string, PageVisit>;
  bytes: number;
  anchorFaults: string[];
}

/**
 * Follows a site's links breadth-first from its home page. Given `paths`, it visits just those, so that a second
 * server is asked for the same pages in the same order, whatever it answers.
 */
export async function crawl(url: string, site: HostedSite, base: string, paths?: string[]): Promise<Crawl> {
  const { unlinked = [], follows = () => true } = site;
  // A sub-path is itself a folder that a reader may type without its slash.
  const starts = [base, base.slice(0, -1) || base, ...unlinked.map((address) => base + address)];
  const queue = new Set(paths ?? starts);
  const isFollowed = (path: string): boolean => path.startsWith(base) && follows(path.slice(base.length));

  const tab = await openTab(url);
  try {
    const visits = new Map<string, PageVisit>();
    for (const path of queue) {
      const visit = await visitPage(tab, path);
      visits.set(path, visit);
      if (!paths) for (const link of visit.links.filter(isFollowed)) queue.add(link);
    }
    const bytes = tab.countBytes();
    const anchorFaults: string[] = [];
    for (const anchor of site.anchors) {
      const fault = await findAnchorFault(tab, base + anchor);
      if (fault) anchorFaults.push(fault);
    }
    return { visits, bytes, anchorFaults };
  } finally {
    await tab.close();
  }
}
