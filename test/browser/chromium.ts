import { chromium, type Browser } from 'playwright-core';
import { findProgram, unlessFound } from '../support/tools.ts';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const installed = process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

/** The `skip` option of a browser test. */
export const skip = unlessFound(installed, 'Install Chromium, or set CHROMIUM_PATH to a Chromium or Chrome');

export function launchChromium(): Promise<Browser> {
  if (!installed) throw new Error('Chromium is not installed.');
  return chromium.launch({ executablePath: installed, args: FLAGS });
}
