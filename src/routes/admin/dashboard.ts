import type { FastifyInstance } from 'fastify';
import { redirect } from '../../negotiation/index.ts';
import type { Role } from '../../staff/accounts/accounts.ts';
import { action } from '../action.ts';
import { accountOf, only } from '../staff/access.ts';
import type { StaffServices } from '../../models/staff-services.ts';
import { DASHBOARD, followChecks, offerDashboard } from '../../models/admin/dashboard.ts';

/** Every page links to the dashboard, so those who may not see it are sent to what they can use. */
const STARTS: Partial<Record<Role, string>> = { uploader: 'admin/files/upload', reader: 'admin/account' };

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
      guard(context) {
        const start = STARTS[accountOf(context).role];
        return start && context.isBrowser() ? redirect(start) : guard(context);
      },
    },
  );
}
