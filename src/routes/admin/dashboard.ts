import type { FastifyInstance } from 'fastify';
import { redirect } from '../../negotiation/index.ts';
import { only, requireStaff } from '../staff/access.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { DASHBOARD, followChecks, offerDashboard } from '../../models/admin/dashboard.ts';

export function routeDashboard(app: FastifyInstance, services: StaffServices): void {
  const currentCheck = followChecks(services);
  const guard = only('editor');

  app.resource(
    'admin',
    { list: ({ baseUrl }) => offerDashboard(services, baseUrl, currentCheck) },
    {
      // Every page links here, for uploaders too.
      guard: (context) =>
        requireStaff(context).account.role === 'uploader' && context.isBrowser()
          ? redirect('admin/files/upload')
          : guard(context),
      describe: { list: { summary: 'The dashboard', model: DASHBOARD } },
    },
  );
}
