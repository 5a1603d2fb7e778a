import { chromium, type Browser } from 'playwright-core';
import { SCRATCH } from '../support/files.ts';
import { findProgram, unlessFound } from '../support/tools.ts';

/** Chromium reads only one such list, so this repeats the part of Playwright's own that matters here. */
const PLAYWRIGHTS_DISABLED_FEATURES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];
/** They start processes that no test uses, or a new frame for each page. Together they cost more than the pages do. */
const COSTLY_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  'RenderDocument',
];

const FLAGS = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${[...PLAYWRIGHTS_DISABLED_FEATURES, ...COSTLY_FEATURES].join(',')}`,
  // Fewer processes pass fewer messages. The last two features are Playwright's own.
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface,SkipListAccountsWithoutGaiaCookies',
  // No page lives long enough to repay the optimising compilers.
  '--js-flags=--no-opt --no-maglev --single-threaded-gc',
];

const installed =
  process.env.CHROMIUM_PATH ??
  findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome');

/** The `skip` option of a browser test. */
export const skip = unlessFound(installed, 'Install Chromium, or set CHROMIUM_PATH to a Chromium or Chrome');

export function launchChromium(moreFlags: string[] = []): Promise<Browser> {
  if (!installed) throw new Error('Chromium is not installed.');
  return chromium.launch({
    executablePath: installed,
    args: [...FLAGS, ...moreFlags],
    env: { ...process.env, TMPDIR: SCRATCH },
  });
}
