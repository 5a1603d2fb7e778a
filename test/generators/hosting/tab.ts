import type { Page, Request } from 'playwright-core';
import { launchChromium } from '../../browser/chromium.ts';
import { waitFor } from '../../support/eventually.ts';
import { HOST, ORIGIN } from './origin.ts';
import { startRelay } from './relay.ts';

export interface Tab {
  page: Page;
  /** Loads a path afresh, waits until the page is at rest, and gives the requests that it made of the site's host. */
  open: (path: string) => Promise<Request[]>;
  /** Waits until the page has asked for nothing, and waited for nothing, over several idle frames. */
  settle: () => Promise<void>;
  /** All that the server has sent so far. */
  countBytes: () => number;
  close: () => Promise<void>;
}

/** Themes prefetch a link in an idle moment after the frame that shows it, so one round would be too few. */
const QUIET_ROUNDS = 3;
const IDLE_FRAME = `document.fonts.ready.then(() => new Promise((resolve) =>
  requestAnimationFrame(() => requestIdleCallback(() => resolve(document.readyState === 'complete'), { timeout: 200 }))))`;

/** A new visitor's tab, whose cache starts empty and stays on. It can reach only the server at this URL. */
export async function openTab(serverUrl: string): Promise<Tab> {
  const relay = await startRelay(Number(new URL(serverUrl).port));
  // Playwright's own way to block requests would turn the cache off.
  const hosts = `--host-resolver-rules=MAP ${HOST} 127.0.0.1:${relay.port}, MAP * ~NOTFOUND`;
  const browser = await launchChromium([hosts, '--no-proxy-server', '--disable-partial-raster']);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });

  let requests: Request[] = [];
  const pending = new Set<Request>();
  page.on('request', (request) => {
    if (!request.url().startsWith(`${ORIGIN}/`)) return;
    // What the page before was still loading may never be reported as ended.
    if (request.isNavigationRequest()) pending.clear();
    requests.push(request);
    pending.add(request);
  });
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));

  async function waitForQuiet(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_ROUNDS && !page.isClosed();) {
      const before = requests.length;
      // It throws when the page sends the browser on to another.
      const isLoaded = await page.evaluate(IDLE_FRAME).catch(() => false);
      quiet = isLoaded && pending.size === 0 && requests.length === before ? quiet + 1 : 0;
    }
  }
  const settle = (): Promise<void> => waitFor(`${page.url()} to come to rest`, waitForQuiet());

  return {
    page,
    settle,
    countBytes: relay.countBytes,
    open: async (path) => {
      // Opening the address that is already shown would be a reload, which bypasses the cache and keeps the scroll.
      await page.goto('about:blank');
      requests = [];
      await page.goto(ORIGIN + path, { waitUntil: 'commit' });
      await settle();
      return requests;
    },
    close: async () => {
      await browser.close();
      relay.stop();
    },
  };
}
