import type { FastifyInstance } from 'fastify';
import { offerReport, offerReports, REPORT, REPORT_LIST } from '../models/reports/offers.ts';
import type { SiteServices } from '../models/site-services.ts';
import { action } from './action.ts';

export function routeReports(app: FastifyInstance, services: SiteServices): void {
  const list = action({
    summary: 'The reports',
    model: REPORT_LIST,
    handler: ({ baseUrl }) => offerReports(services, baseUrl),
  });
  const read = action({
    summary: 'A report: inventory, or activity, which also has a chart',
    model: REPORT,
    shapes: ['table', 'chart'],
    handler: ({ id, baseUrl }) => offerReport(services, id, baseUrl),
  });
  app.resource('reports', { list, read }, { shared: true });
}
