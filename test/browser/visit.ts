import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { after, type TestContext } from 'node:test';
import { fileURLToPath } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import type { AppOptions } from '../../src/app.ts';
import { afterLastFile } from '../runner/lane.ts';
import { PATIENCE_MS } from '../support/eventually.ts';
import { makeFolder, writeFiles, type Files } from '../support/files.ts';
import { logIn, serveStaffed } from '../support/staff.ts';
import { launchChromium } from './chromium.ts';
import { LoginPage } from './pages/login.ts';

let browser: Promise<Browser> | undefined;
afterLastFile(async () => (await browser)?.close());

/** A browser profile with no cookies or storage, which lasts as long as the test. */
export async function openProfile(t: TestContext, settings: BrowserContextOptions) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ locale: 'en', ...settings });
  context.setDefaultTimeout(PATIENCE_MS);
  t.after(() => context.close());
  return context;
}

/** Serves a copy of the demo until the file's tests have run, and gives ways to open it in a browser. */
export async function serveDemo(options: Partial<AppOptions> = {}, added: Files = {}) {
  const folder = makeFolder();
  cpSync(fileURLToPath(new URL('../../fixtures/demo', import.meta.url)), folder, { recursive: true });
  writeFiles(folder, added);
  return serveToBrowser(folder, options);
}

/** The same for any site. */
export async function serveToBrowser(site: Files | string, options: Partial<AppOptions> = {}) {
  const staffed = await serveStaffed(site, options);
  const { url } = staffed.server;
  after(() => staffed.server.close());

  /** A tab with no cookies. The test fails if a script throws, or asks for anything from elsewhere. */
  async function openTab(t: TestContext, settings: BrowserContextOptions = {}) {
    const context = await openProfile(t, { baseURL: url, ...settings });
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
    t.after(() => assert.deepEqual(faults, []));
    return context.newPage();
  }

  /** A blank tab that has the cookie of a new session. */
  async function signIn(t: TestContext, name: string) {
    const [tab, user] = await Promise.all([openTab(t), logIn(staffed.server, name)]);
    const cookies = user.headers.cookie!.split('; ').map((cookie) => {
      const [name, value] = cookie.split('=');
      return { name, value, url, httpOnly: true, sameSite: 'Lax' as const };
    });
    await tab.context().addCookies(cookies);
    return tab;
  }

  /** Goes through the form, and ends at the list of files. */
  async function signInByForm(t: TestContext, name: string, settings: BrowserContextOptions = {}) {
    const tab = await openTab(t, settings);
    await tab.goto('/users/login?next=/admin/files');
    await new LoginPage(tab).signIn(name);
    return tab;
  }
  return { ...staffed, openTab, signIn, signInByForm };
}
