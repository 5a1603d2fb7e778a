import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser } from 'playwright-core';
import { fetchTool, findProgram } from '../support/tools.ts';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const installed = process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

/** The `skip` option of a browser test. The Chromium on npm is for Linux only, and in CI nothing is skipped. */
export const skip =
  !installed &&
  process.platform !== 'linux' &&
  !process.env.CI &&
  'Set CHROMIUM_PATH to a Chromium or Chrome';

async function fromNpm(): Promise<string> {
  const home = fetchTool('@sparticuz/chromium', '138.0.2');
  const { default: packed } = await import(pathToFileURL(join(home, 'build/esm/index.js')).href);
  return packed.executablePath();
}

export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: installed ?? (await fromNpm()), args: FLAGS });
}
