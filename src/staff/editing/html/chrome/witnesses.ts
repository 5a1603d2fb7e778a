import { groupBy } from '../../../../formats/group-by.ts';
import { isWithin, parentOf } from '../../../../site/files/names.ts';
import { ifReadable } from '../../../../site/files/site-error.ts';
import type { Markup } from '../../../../site/pages/markup.ts';
import type { Site } from '../../../../site/site.ts';
import { readPageFile } from '../../../../site/sources/read.ts';
import { readPieces, resolveTarget, type ChromePiece } from './pieces.ts';

/**
 * A new page copies its chrome from a neighbour. A witness is a third page in that design: what it has too belongs to
 * the site, and not to the neighbour.
 */
export interface Witness {
  markup: Markup;
  piecesByLabel: Map<string, ChromePiece[]>;
}

const MOST_WITNESSES = 7;
const LARGEST_WITNESS = 512 * 1024;

function listStyleSheets({ links }: Markup, file: string): string[] {
  const sheets = links.filter(({ element, value }) => element === 'link' && /\.css\b/i.test(value));
  return sheets.map(({ value }) => resolveTarget(value, file));
}

function readWitness(site: Site, file: string, styleSheets: string[]): Witness | undefined {
  if ((site.folder.stat(file)?.size ?? Infinity) > LARGEST_WITNESS) return undefined;
  const markup = ifReadable(() => readPageFile(site.folder, file));
  if (!markup) return undefined;
  const path = site.addresses.underWebcontent(file);
  const own = listStyleSheets(markup, path);
  const isAlike =
    styleSheets.length === 0 ? own.length === 0 : own.some((sheet) => styleSheets.includes(sheet));
  if (!isAlike) return undefined;
  return { markup, piecesByLabel: groupBy(readPieces(markup.tree, path), (piece) => piece.label) };
}

/**
 * Witnesses come from the nearest folder that holds both the neighbour and the new page. So a section's own menu is
 * kept within that section, and is not carried into another.
 */
export function findWitnesses(
  site: Site,
  neighbour: { file: string; markup: Markup },
  newFile: string,
): Witness[] {
  const { webcontent } = site.options;
  const styleSheets = listStyleSheets(neighbour.markup, site.addresses.underWebcontent(neighbour.file));
  const labels = readPieces(neighbour.markup.tree, '').map(({ label }) => label);
  for (let folder = parentOf(neighbour.file); isWithin(folder, webcontent); folder = parentOf(folder)) {
    const witnesses: Witness[] = [];
    for (const { variants } of isWithin(newFile, folder) ? site.neighbours.pick(folder) : []) {
      const { file = neighbour.file } = variants[0];
      const witness = file === neighbour.file ? undefined : readWitness(site, file, styleSheets);
      // A home page may have the same styles and a layout of its own.
      if (witness && labels.some((label) => witness.piecesByLabel.has(label))) witnesses.push(witness);
      if (witnesses.length === MOST_WITNESSES) break;
    }
    if (witnesses.length > 0 || folder === '') return witnesses;
  }
  return [];
}

/** Whether at least half of the witnesses agree. True if there are none. */
export function mostAgree(witnesses: readonly Witness[], test: (witness: Witness) => boolean): boolean {
  return 2 * witnesses.filter(test).length >= witnesses.length;
}
