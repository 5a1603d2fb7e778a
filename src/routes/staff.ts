import formbody from '@fastify/formbody';
import type { FastifyInstance } from 'fastify';
import type { Handler } from '../negotiation/index.ts';
import { isReadMethod } from '../negotiation/inquiry.ts';
import { action } from './action.ts';
import { routeAccount } from './admin/account.ts';
import { routeDashboard } from './admin/dashboard.ts';
import { routeEvents } from './admin/events.ts';
import { routeAdminFiles } from './admin/files.ts';
import { routeJobs } from './admin/jobs.ts';
import { routeAdminPages } from './admin/pages.ts';
import { routeResumable } from './admin/files/resumable.ts';
import { routeSettings } from './admin/settings.ts';
import { routeAdminUsers } from './admin/users.ts';
import { only } from './staff/access.ts';
import { admitStaff } from './staff/kept-forms.ts';
import { answerSecondSendings } from './staff/second-sendings.ts';
import type { StaffServices } from '../models/staff-services.ts';
import { useSessions } from './staff/sessions.ts';
import { routeUsers } from './users.ts';

// The set-up link has a secret in its query, and no other site may frame a form.
const HEADERS = { 'referrer-policy': 'same-origin', 'content-security-policy': "frame-ancestors 'none'" };

/** Routes `/users` and `/admin`, in a plugin of their own so that no public read meets a session. */
export async function routeStaff(
  app: FastifyInstance,
  services: StaffServices,
  metrics: Handler,
): Promise<void> {
  await app.register(async (scope) => {
    scope.addHook('onRoute', (route) => void (route.config = { ...route.config, isStaffs: true }));
    // A site may have an admin.html, or a users folder, of its own.
    scope.addHook('onRequest', app.negotiation.preferAliases);
    scope.addHook('onRequest', async (_request, reply) => void reply.headers(HEADERS));
    await scope.register(formbody);
    await useSessions(scope, services.records);
    answerSecondSendings(scope, services.records);
    routeUsers(scope, services.accounts);

    await scope.register(async (admin) => {
      admitStaff(admin, services.accounts);
      // Whoever is told that a change is done will expect lists to show it.
      admin.addHook('onSend', async (request) => {
        if (!isReadMethod(request.method)) await services.writer.indexed();
      });
      routeDashboard(admin, services);
      routeAdminPages(admin, services);
      routeAdminUsers(admin, services.accounts);
      routeAccount(admin, services.accounts);
      routeSettings(admin, services);
      routeJobs(admin, services.queue);
      routeEvents(admin, services.eventLog);
      const list = action({ summary: 'Metrics for Prometheus', sends: ['text/plain'], handler: metrics });
      admin.resource('admin/metrics', { list }, { guard: only('admin') });
      await admin.register((resumable) => routeResumable(resumable, services));
      await admin.register((files) => routeAdminFiles(files, services));
    });
  });
}
