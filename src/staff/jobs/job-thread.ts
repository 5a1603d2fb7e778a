import { checkSite, type CheckReport } from '../../site/check/check.ts';
import type { SiteOptions } from '../../site/options.ts';
import type { OldAddresses } from '../../site/pages/moved-page.ts';
import { Site } from '../../site/site.ts';
import type { SheetReading } from '../items/sheet/grid.ts';
import type { SheetRefusal } from '../items/sheet/readings.ts';
import type { Derivation } from './derivatives.ts';
import type { EmbeddedMetadata } from './embedded.ts';

const MOST_FINDINGS = 200;

export async function thumbnail(path: string): Promise<Uint8Array> {
  const { makeThumbnail } = await import('./derivatives.ts');
  return makeThumbnail(path);
}

export async function preview(derivation: Derivation): Promise<void> {
  const { makePreview } = await import('./derivatives.ts');
  return makePreview(derivation);
}

export async function tiles(derivation: Derivation): Promise<void> {
  const { makeTiles } = await import('./derivatives.ts');
  return makeTiles(derivation);
}

export async function embedded(path: string): Promise<EmbeddedMetadata> {
  const { readEmbedded } = await import('./embedded.ts');
  return readEmbedded(path);
}

export async function sheet(bytes: Uint8Array): Promise<SheetReading[] | SheetRefusal> {
  const { readSheetFile } = await import('../items/sheet/readings.ts');
  return readSheetFile(Buffer.from(bytes));
}

/** Errors come first, since only so many findings are kept. */
export async function check({
  options,
  oldAddresses,
}: {
  options: SiteOptions;
  oldAddresses: OldAddresses;
}): Promise<CheckReport> {
  const report = checkSite(new Site(options), undefined, oldAddresses);
  const findings = report.findings.toSorted((a, b) => a.severity.localeCompare(b.severity, 'en'));
  return { ...report, findings: findings.slice(0, MOST_FINDINGS) };
}
