/** Each comparison gives a line for each difference, with what nginx gave last. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { writeFiles } from '../../support/files.ts';
import type { Crawl } from './crawl.ts';
import type { PageVisit } from './visit.ts';

export interface VisitPair {
  path: string;
  actual: PageVisit;
  expected: PageVisit;
}

const COSTLIEST_SHOWN = 8;

export function pairVisits(actual: Crawl, expected: Crawl): VisitPair[] {
  return [...expected.visits].map(([path, visit]) => ({
    path,
    actual: actual.visits.get(path)!,
    expected: visit,
  }));
}

function describeArrival({ statuses, finalPath, siteHeader }: PageVisit): string {
  return `${statuses.join(' > ')} at ${finalPath}${siteHeader ? ` with the header "${siteHeader}"` : ''}`;
}

export function compareArrivals(pairs: VisitPair[]): string[] {
  return pairs.flatMap(({ path, actual, expected }) => {
    const [got, wanted] = [describeArrival(actual), describeArrival(expected)];
    return got === wanted ? [] : [`${path}: ${got}, not ${wanted}`];
  });
}

/** Which page prefetches a file is a matter of timing, so a request counts as made if any page of the crawl made it. */
export function compareSubresources(pairs: VisitPair[]): string[] {
  const everActual = new Map(pairs.flatMap(({ actual }) => [...actual.subresources]));
  const everExpected = new Map(pairs.flatMap(({ expected }) => [...expected.subresources]));
  return pairs.flatMap(({ path, actual, expected }) =>
    [...new Set([...actual.subresources.keys(), ...expected.subresources.keys()])].flatMap((file) => {
      const got = actual.subresources.get(file) ?? everActual.get(file) ?? 'no request';
      const wanted = expected.subresources.get(file) ?? everExpected.get(file) ?? 'no request';
      return got === wanted ? [] : [`${path}: ${file} gave ${got}, not ${wanted}`];
    }),
  );
}

export function compareErrors(pairs: VisitPair[]): string[] {
  return pairs.flatMap(({ path, actual, expected }) => {
    const [got, wanted] = [JSON.stringify(actual.errors), JSON.stringify(expected.errors)];
    return got === wanted ? [] : [`${path}: its scripts threw ${got}, not ${wanted}`];
  });
}

/** The second crawl repeats the first one's paths, so this is what shows that it would have found the same. */
export function compareLinks(pairs: VisitPair[]): string[] {
  return pairs.flatMap(({ path, actual, expected }) => {
    const added = actual.links.filter((link) => !expected.links.includes(link));
    const lost = expected.links.filter((link) => !actual.links.includes(link));
    if (added.length + lost.length === 0) return [];
    return [`${path}: its links gain [${added.join(' ')}] and lose [${lost.join(' ')}]`];
  });
}

async function findPixelDifference(actual: Buffer, expected: Buffer): Promise<string | undefined> {
  if (actual.equals(expected)) return undefined;
  const decode = (png: Buffer) => sharp(png).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const [got, wanted] = [await decode(actual), await decode(expected)];
  const [gotSize, wantedSize] = [got, wanted].map(({ info }) => `${info.width} by ${info.height}`);
  if (gotSize !== wantedSize) return `the screen is ${gotSize}, not ${wantedSize}`;
  let count = 0;
  for (let at = 0; at < got.data.length; at += 4)
    if (got.data.readUInt32LE(at) !== wanted.data.readUInt32LE(at)) count++;
  return count > 0 ? `${count} pixels differ` : undefined;
}

/** The screenshots that differ are written to a temporary folder that outlives the test. */
export async function compareScreens(pairs: VisitPair[]): Promise<string[]> {
  const lines: string[] = [];
  let folder: string | undefined;
  for (const [place, { path, actual, expected }] of pairs.entries()) {
    const difference = await findPixelDifference(actual.screenshot, expected.screenshot);
    if (!difference) continue;
    folder ??= mkdtempSync(join(tmpdir(), 'variorum-screens-'));
    const name = `${place}${path.replace(/\W+/g, '-')}`;
    writeFiles(folder, {
      [`${name}.actual.png`]: actual.screenshot,
      [`${name}.nginx.png`]: expected.screenshot,
    });
    lines.push(`${path}: ${difference} (${join(folder, name)}.*.png)`);
  }
  return lines;
}

/** The visits that took the most bytes beyond nginx's. */
export function listCostliest(pairs: VisitPair[]): string[] {
  const excess = ({ actual, expected }: VisitPair): number => actual.bytes - expected.bytes;
  return pairs
    .toSorted((first, second) => excess(second) - excess(first))
    .slice(0, COSTLIEST_SHOWN)
    .map(({ path, actual, expected }) => `${path}: ${actual.bytes} bytes, not ${expected.bytes}`);
}
