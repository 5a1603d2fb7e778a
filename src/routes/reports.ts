import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { type SiteServices } from '../models/site-services.ts';
import { REPORTS } from '../models/reports/definitions.ts';
import { listOf, objectOf } from '../models/schemas.ts';
import { SUMMARY, REPORT, offerReport } from '../models/reports/offers.ts';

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
    { list, read: (context) => offerReport(services, context) },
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
