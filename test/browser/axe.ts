import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Result } from 'axe-core';
import type { Page } from 'playwright-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
// The whole report, with all that passed, takes long to send back.
const FIND_VIOLATIONS = `axe.run({ resultTypes: ['violations'] }).then((report) => report.violations)`;

const LOOKS = [
  { name: 'desktop', colorScheme: 'light', width: 1200, height: 800 },
  { name: 'phone', colorScheme: 'dark', width: 375, height: 700 },
] as const;

/** Runs axe, light on a desktop and dark on a phone. With SCREENSHOTS set to a folder, it saves each look there. */
export async function assertAccessible(tab: Page, label: string): Promise<void> {
  if (!(await tab.evaluate(`'axe' in window`))) await tab.evaluate(AXE);
  for (const { name, colorScheme, width, height } of LOOKS) {
    await tab.emulateMedia({ colorScheme });
    await tab.setViewportSize({ width, height });
    const violations = await tab.evaluate<Result[]>(FIND_VIOLATIONS);
    if (process.env.SCREENSHOTS)
      await tab.screenshot({
        path: join(process.env.SCREENSHOTS, `${label.replace(/\W+/g, '-')}-${name}.png`),
        fullPage: true,
      });
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    assert.deepEqual(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
      [],
      `${label}, ${name}`,
    );
    assert.ok(
      await tab.evaluate('document.documentElement.scrollWidth <= innerWidth'),
      `${label} is wider than a ${name}`,
    );
  }
}
