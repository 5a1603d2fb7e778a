import type { FastifyInstance } from 'fastify';
import { redirect } from '../../negotiation/index.ts';
import { action } from '../action.ts';
import { accountOf, only } from '../staff/access.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { DASHBOARD, followChecks, offerDashboard } from '../../models/admin/dashboard.ts';

export function routeDashboard(app: FastifyInstance, services: StaffServices): void {
  const currentCheck = followChecks(services);
  const guard = only('editor');
  const list = action({
    summary: 'The dashboard',
    model: DASHBOARD,
    handler: ({ baseUrl }) => offerDashboard(services, baseUrl, currentCheck),
  });

  app.resource(
    'admin',
    { list },
    {
      // Every page links here, for uploaders too.
      guard: (context) =>
        accountOf(context).role === 'uploader' && context.isBrowser()
          ? redirect('admin/files/upload')
          : guard(context),
    },
  );
}
