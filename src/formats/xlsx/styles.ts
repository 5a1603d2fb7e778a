import { element, writeXml } from '../xml-writer.ts';

export const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const CELL_FORMATS = {
  plain: {},
  header: { fontId: 1, applyFont: 1 },
  date: { numFmtId: 164, applyNumberFormat: 1 },
  datetime: { numFmtId: 165, applyNumberFormat: 1 },
  // Keeps the cell text even after someone edits it.
  quoted: { quotePrefix: 1 },
};

export type CellStyle = keyof typeof CELL_FORMATS;
const STYLE_NAMES = Object.keys(CELL_FORMATS);

export function styleIndex(style: CellStyle): number {
  return STYLE_NAMES.indexOf(style);
}

export function writeStyles(): string {
  const base = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };
  const typeface = [element('sz', { val: 11 }), element('name', { val: 'Calibri' })];
  // Excel reserves the first two fills, and repairs a file without them.
  const fills = ['none', 'gray125'].map((patternType) =>
    element('fill', {}, [element('patternFill', { patternType })]),
  );
  const formats = Object.values(CELL_FORMATS).map((format) => element('xf', { ...base, xfId: 0, ...format }));
  return writeXml(
    element('styleSheet', { xmlns: SPREADSHEET_NAMESPACE }, [
      element('numFmts', { count: 2 }, [
        element('numFmt', { numFmtId: CELL_FORMATS.date.numFmtId, formatCode: 'yyyy-mm-dd' }),
        element('numFmt', { numFmtId: CELL_FORMATS.datetime.numFmtId, formatCode: 'yyyy-mm-dd hh:mm:ss' }),
      ]),
      element('fonts', { count: 2 }, [
        element('font', {}, typeface),
        element('font', {}, [element('b'), ...typeface]),
      ]),
      element('fills', { count: fills.length }, fills),
      element('borders', { count: 1 }, [element('border')]),
      element('cellStyleXfs', { count: 1 }, [element('xf', base)]),
      element('cellXfs', { count: formats.length }, formats),
      element('cellStyles', { count: 1 }, [element('cellStyle', { name: 'Normal', xfId: 0, builtinId: 0 })]),
    ]),
  );
}
