import { posix } from 'node:path';
import { unpackParts } from '../../../catalog/documents/archive.ts';
import { decodeText } from '../../../site/files/decode.ts';
import { readElements, readString } from './elements.ts';
import type { SheetReading } from './grid.ts';
import { findBuiltInPattern, readNumberFormat, type NumberFormat } from './number-format.ts';
import { readWorksheet, type WorkbookTables } from './worksheet.ts';

/** A workbook is a ZIP archive of XML files, its parts. This gives one by its path, and is empty for one that is absent. */
type PartReader = (path: string | undefined) => string;

/** How one part refers to another. */
interface Relationship {
  id?: string;
  /** Such as `worksheet` or `chartsheet`. */
  kind: string;
  path: string;
}

const MOST_UNPACKED_MEGABYTES = 100;

const toPartKey = (path: string): string => posix.join('/', path.replaceAll('\\', '/')).toLowerCase();

function openArchive(bytes: Buffer): PartReader {
  const entries = unpackParts(bytes, (name) => /\.(?:xml|rels)$/i.test(name), MOST_UNPACKED_MEGABYTES);
  const parts = new Map(entries.map(([name, content]) => [toPartKey(name), content]));
  return (path) => {
    const content = path === undefined ? undefined : parts.get(toPartKey(path));
    return content ? decodeText(Buffer.from(content)) : '';
  };
}

function readRelationships(readPart: PartReader, from: string): Relationship[] {
  const { dir, base } = posix.parse(from);
  const elements = readElements(readPart(`${dir}/_rels/${base}.rels`), 'Relationship');
  return Array.from(elements, ({ attributes: { Id: id, Type: type = '', Target: target = '' } }) => ({
    id,
    kind: posix.basename(type),
    path: posix.resolve('/', dir, target.replaceAll('\\', '/')),
  }));
}

function findPath(relationships: Relationship[], wanted: string): string | undefined {
  return relationships.find(({ kind }) => kind === wanted)?.path;
}

function readStyles(xml: string): NumberFormat[] {
  const lists = [...readElements(xml, 'numFmts', 'cellXfs')];
  const listed = (name: string): Record<string, string | undefined>[] =>
    lists.find((list) => list.name === name)?.children.map(({ attributes }) => attributes) ?? [];
  const patterns = new Map(listed('numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return listed('cellXfs').map(({ numFmtId = '0' }) =>
    readNumberFormat(patterns.get(numFmtId) ?? findBuiltInPattern(Number(numFmtId))),
  );
}

/** The sheets of an .xlsx file that have cells, as Excel shows them. Throws if it is not a whole workbook. */
export function readWorkbook(bytes: Buffer): SheetReading[] {
  const readPart = openArchive(bytes);
  const path = findPath(readRelationships(readPart, '/'), 'officeDocument') ?? '';
  const workbook = readPart(path);
  const relationships = readRelationships(readPart, path);
  const [properties] = readElements(workbook, 'workbookPr');
  const tables: WorkbookTables = {
    strings: Array.from(readElements(readPart(findPath(relationships, 'sharedStrings')), 'si'), readString),
    styles: readStyles(readPart(findPath(relationships, 'styles'))),
    countsFrom1904: /^(?:1|true)$/.test(properties?.attributes.date1904 ?? ''),
  };
  const sheets = [...readElements(workbook, 'sheet')];
  if (sheets.length === 0) throw new Error('It has no sheets.');
  const worksheets = new Map(
    relationships.filter(({ kind }) => kind === 'worksheet').map((part) => [part.id, part.path]),
  );
  return sheets.map(({ attributes: { id, name = '', state = 'visible' } }) => ({
    sheet: name,
    isHidden: state !== 'visible',
    rows: readWorksheet(readPart(worksheets.get(id)), tables),
  }));
}
