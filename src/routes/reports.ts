import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type Cell, type Offer } from '../negotiation/index.ts';
import { FILES_SOURCE, INDEX_SOURCE, type SiteServices } from '../models/site-services.ts';
import { REPORTS, type ReportSection } from '../models/reports/definitions.ts';
import {
  ADDRESS,
  arrayOf,
  COUNT,
  described,
  listOf,
  objectOf,
  TEXT,
  TEXT_OR_NULL,
} from '../models/schemas.ts';

// The spreadsheets have every row.
const MOST_ROWS_IN_A_MODEL = 500;

const SUMMARY = { id: TEXT, url: ADDRESS, title: TEXT, description: TEXT };
const ROWS = described(
  arrayOf(arrayOf({ type: ['string', 'number', 'null'] })),
  `The first ${MOST_ROWS_IN_A_MODEL}`,
);
const REPORT = objectOf('Report', {
  ...SUMMARY,
  columns: arrayOf(objectOf(undefined, { label: TEXT, type: TEXT })),
  sections: arrayOf(objectOf(undefined, { title: TEXT_OR_NULL, total: COUNT, rows: ROWS })),
});

async function toModel({ title, total, rows }: ReportSection): Promise<object> {
  const first: Cell[][] = [];
  for await (const row of rows()) if (first.push(row) >= MOST_ROWS_IN_A_MODEL) break;
  return { title: title ?? null, total, rows: first };
}

async function read(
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

export function routeReports(app: FastifyInstance, services: SiteServices): void {
  const list = ({ baseUrl }: ActionContext): Offer => {
    const items = [...REPORTS].map(([id, { title, description }]) => ({
      id,
      url: `${baseUrl}reports/${id}`,
      title,
      description,
    }));
    return offer({ title: 'Reports', total: items.length, items, next: null }, { root: 'list' });
  };
  app.resource(
    'reports',
    { list, read: (context) => read(services, context) },
    {
      shared: true,
      describe: {
        list: { summary: 'The reports', model: listOf('ReportList', objectOf(undefined, SUMMARY)) },
        read: {
          summary: 'A report: inventory, or activity, which also has a chart',
          model: REPORT,
          shapes: ['table', 'chart'],
        },
      },
    },
  );
}
