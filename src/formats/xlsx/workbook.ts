import type { Table, TableSection } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';
import { cleanXmlText, element, writeXml } from '../xml-writer.ts';
import { SPREADSHEET_NAMESPACE, writeStyles } from './styles.ts';
import { writeWorksheet } from './worksheet.ts';
import { writeZip } from './zip.ts';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAX_NAME_LENGTH = 31;

/** Excel wants names that are short, unique in any letter case and free of a few characters. */
function toSheetNames(titles: string[]): string[] {
  const taken = new Set(['history']);
  return titles.map((title) => {
    const allowed = cellLine(title.replace(/[[\]:*?/\\]/g, ' '));
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`;
      const stem = cleanXmlText(allowed.slice(0, MAX_NAME_LENGTH - suffix.length));
      const name = (stem.replace(/^[' ]+|[' ]+$/g, '') || 'Sheet') + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  });
}

function writeContentTypes(sheetPaths: string[]): string {
  const part = (path: string, type: string) =>
    element('Override', {
      PartName: `/xl/${path}`,
      ContentType: `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`,
    });
  return writeXml(
    element('Types', { xmlns: `${PACKAGE}/content-types` }, [
      element('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
      part('workbook.xml', 'sheet.main'),
      part('styles.xml', 'styles'),
      ...sheetPaths.map((path) => part(path, 'worksheet')),
    ]),
  );
}

function writeRelationships(parts: { type: string; path: string }[]): string {
  const relationships = parts.map(({ type, path }, index) =>
    element('Relationship', { Id: `rId${index + 1}`, Type: `${RELATIONSHIPS}/${type}`, Target: path }),
  );
  return writeXml(element('Relationships', { xmlns: `${PACKAGE}/relationships` }, relationships));
}

function writeSheetList(names: string[]): string {
  const sheets = names.map((name, index) =>
    element('sheet', { name, sheetId: index + 1, 'r:id': `rId${index + 1}` }),
  );
  const parts = [element('bookViews', {}, [element('workbookView')]), element('sheets', {}, sheets)];
  return writeXml(element('workbook', { xmlns: SPREADSHEET_NAMESPACE, 'xmlns:r': RELATIONSHIPS }, parts));
}

/**
 * A workbook with one sheet for each section. write-excel-file wants every row in an array before it writes
 * the first, where this sends a list of any length a batch at a time.
 */
export function writeWorkbook(table: Table, warn: (message: string) => void): AsyncGenerator<Uint8Array> {
  // A workbook must have a sheet.
  const sections: TableSection[] = table.sections.length > 0 ? table.sections : [{ rows: [] }];
  const names = toSheetNames(sections.map((section) => section.title ?? table.title));
  const sheets = sections.map((section, index) => ({
    type: 'worksheet',
    path: `worksheets/sheet${index + 1}.xml`,
    content: writeWorksheet(section, section.columns ?? table.columns, warn),
  }));
  const workbookParts = [...sheets, { type: 'styles', path: 'styles.xml' }];
  return writeZip([
    { path: '[Content_Types].xml', content: [writeContentTypes(sheets.map((sheet) => sheet.path))] },
    {
      path: '_rels/.rels',
      content: [writeRelationships([{ type: 'officeDocument', path: 'xl/workbook.xml' }])],
    },
    { path: 'xl/workbook.xml', content: [writeSheetList(names)] },
    { path: 'xl/_rels/workbook.xml.rels', content: [writeRelationships(workbookParts)] },
    { path: 'xl/styles.xml', content: [writeStyles()] },
    ...sheets.map(({ path, content }) => ({ path: `xl/${path}`, content })),
  ]);
}
