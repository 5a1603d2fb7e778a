import { offer, type ActionContext, type Cell, type Offer } from '../../negotiation/index.ts';
import { FILES_SOURCE, INDEX_SOURCE, type SiteServices } from '../site-services.ts';
import { REPORTS, type ReportSection } from './definitions.ts';
import { ADDRESS, arrayOf, COUNT, described, objectOf, TEXT, TEXT_OR_NULL } from '../schemas.ts';

// The spreadsheets have every row.
const MOST_ROWS_IN_A_MODEL = 500;

export const SUMMARY = { id: TEXT, url: ADDRESS, title: TEXT, description: TEXT };
const ROWS = described(
  arrayOf(arrayOf({ type: ['string', 'number', 'null'] })),
  `The first ${MOST_ROWS_IN_A_MODEL}`,
);
export const REPORT = objectOf('Report', {
  ...SUMMARY,
  columns: arrayOf(objectOf(undefined, { label: TEXT, type: TEXT })),
  sections: arrayOf(objectOf(undefined, { title: TEXT_OR_NULL, total: COUNT, rows: ROWS })),
});

async function toModel({ title, total, rows }: ReportSection): Promise<object> {
  const first: Cell[][] = [];
  for await (const row of rows()) if (first.push(row) >= MOST_ROWS_IN_A_MODEL) break;
  return { title: title ?? null, total, rows: first };
}

export async function offerReport(
  services: SiteServices,
  { id, baseUrl, dependsOn }: ActionContext,
): Promise<Offer | undefined> {
  const report = REPORTS.get(id);
  if (!report) return undefined;
  dependsOn(FILES_SOURCE);
  dependsOn(INDEX_SOURCE);
  const { title, description, columns, sectionLabel } = report;
  const { sections, chart } = await report.run(services, baseUrl);
  return offer(
    {
      id,
      url: `${baseUrl}reports/${id}`,
      title,
      description,
      columns: columns.map(({ label, type = 'text' }) => ({ label, type })),
      sections: await Promise.all(sections.map(toModel)),
    },
    {
      root: 'report',
      name: id,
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
