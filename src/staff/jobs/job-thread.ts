import { checkSite, type CheckReport } from '../../site/check/check.ts';
import type { SiteOptions } from '../../site/options.ts';
import type { OldAddresses } from '../../site/pages/moved-page.ts';
import { Site } from '../../site/site.ts';
import type { SheetReading } from '../items/sheet/grid.ts';
import type { Derivation } from './derivatives.ts';
import type { EmbeddedMetadata } from './embedded.ts';

const MOST_FINDINGS = 200;

export async function thumbnail(path: string): Promise<Uint8Array> {
  return (await import('./derivatives.ts')).makeThumbnail(path);
}

export async function preview(derivation: Derivation): Promise<void> {
  return (await import('./derivatives.ts')).makePreview(derivation);
}

export async function tiles(derivation: Derivation): Promise<void> {
  return (await import('./derivatives.ts')).makeTiles(derivation);
}

export async function embedded(path: string): Promise<EmbeddedMetadata> {
  return (await import('./embedded.ts')).readEmbedded(path);
}

export async function sheet(bytes: Uint8Array): Promise<SheetReading[]> {
  return (await import('../items/sheet/readings.ts')).readSheetFile(Buffer.from(bytes));
}

interface CheckInput {
  options: SiteOptions;
  oldAddresses: OldAddresses;
}

/** Errors come first, since only so many findings are kept. */
export async function check({ options, oldAddresses }: CheckInput): Promise<CheckReport> {
  const report = checkSite(new Site(options), undefined, oldAddresses);
  const findings = report.findings.toSorted((a, b) => a.severity.localeCompare(b.severity, 'en'));
  return { ...report, findings: findings.slice(0, MOST_FINDINGS) };
}
