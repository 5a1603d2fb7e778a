import Type, { type Static } from 'typebox';
import { offer, type Cell, type Offer } from '../../negotiation/index.ts';
import { ADDRESS, COUNT, described, listOf, modelOf, objectOf, TEXT, TEXT_OR_NULL } from '../schemas.ts';
import { FILES_SOURCE, INDEX_SOURCE, type SiteServices } from '../site-services.ts';
import { REPORTS, type ReportDefinition, type ReportSection } from './definitions.ts';

// The spreadsheets have every row.
const MOST_ROWS_IN_A_MODEL = 500;

const SUMMARY = objectOf({ id: TEXT, url: ADDRESS, title: TEXT, description: TEXT });
const CELL = Type.Unsafe<Cell>({ type: ['string', 'number', 'null'] });
const SECTION = objectOf({
  title: TEXT_OR_NULL,
  total: COUNT,
  rows: described(Type.Array(Type.Array(CELL)), `The first ${MOST_ROWS_IN_A_MODEL}`),
});
export const REPORT_LIST = listOf('ReportList', SUMMARY);
export const REPORT = modelOf('Report', {
  ...SUMMARY.properties,
  columns: Type.Array(objectOf({ label: TEXT, type: TEXT })),
  sections: Type.Array(SECTION),
});

function summarise(id: string, report: ReportDefinition, routesUrl: string): Static<typeof SUMMARY> {
  return { id, url: `${routesUrl}reports/${id}`, title: report.title, description: report.description };
}

export function offerReports({ site }: SiteServices, baseUrl: string): Offer {
  const items = [...REPORTS].map(([id, report]) => summarise(id, report, baseUrl + site.routes.prefix));
  return offer({ title: 'Reports', total: items.length, items, next: null }, { root: 'list' });
}

async function toModel({ title, total, rows }: ReportSection): Promise<Static<typeof SECTION>> {
  const first: Cell[][] = [];
  for await (const row of rows()) if (first.push(row) >= MOST_ROWS_IN_A_MODEL) break;
  return { title: title ?? null, total, rows: first };
}

export async function offerReport(
  services: SiteServices,
  id: string,
  baseUrl: string,
): Promise<Offer | undefined> {
  const report = REPORTS.get(id);
  if (!report) return undefined;
  const { title, columns, sectionLabel } = report;
  const { sections, chart } = await report.run(services, baseUrl);
  return offer<Static<typeof REPORT>>(
    {
      ...summarise(id, report, baseUrl + services.site.routes.prefix),
      columns: columns.map(({ label, type = 'text' }) => ({ label, type })),
      sections: await Promise.all(sections.map(toModel)),
    },
    {
      root: 'report',
      name: id,
      sources: [FILES_SOURCE, INDEX_SOURCE],
      modified: () => services.catalog.modified(),
      table: () => ({
        title: `${services.site.name}: ${title}`,
        columns,
        sectionLabel,
        sections: sections.map((section) => ({ title: section.title, rows: section.rows() })),
      }),
      chart: chart && (() => chart),
    },
  );
}
