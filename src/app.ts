import type { FastifyInstance, FastifyServerOptions } from 'fastify';
import type { TextSources } from './models/agents/read-tool.ts';
import { AgentTools } from './models/agents/tools.ts';
import { routeAggregations } from './routes/aggregations.ts';
import { routeDiscovery } from './routes/discovery.ts';
import { routeFiles } from './routes/files.ts';
import { routeFolders } from './routes/folders.ts';
import { routeFollowing } from './routes/following.ts';
import { createLastHeaders } from './routes/last-headers.ts';
import { routeMcp } from './routes/mcp.ts';
import { routeOai } from './routes/oai.ts';
import { routeOpenApi } from './routes/openapi.ts';
import { routePages } from './routes/pages.ts';
import { requireAccounts } from './routes/private-site.ts';
import { answerRenamedFile } from './routes/renamed-files.ts';
import { routeReports } from './routes/reports.ts';
import { routeSearch } from './routes/search.ts';
import { routeSiteAddresses } from './routes/site-addresses.ts';
import { routeStaff } from './routes/staff.ts';
import { routeStatus } from './routes/status.ts';
import { createServer } from './server/http.ts';
import { LargePages } from './server/large-pages.ts';
import { useNegotiation } from './server/negotiation.ts';
import { collectMetrics } from './server/metrics.ts';
import { openServices, type Services } from './server/services.ts';
import { loadSettings, type GivenSettings, type Settings } from './server/settings/settings.ts';

export type { Settings } from './server/settings/settings.ts';

export interface AppOptions extends GivenSettings {
  /** The site's folder. Its variorum.json gives the settings that are not given here. */
  folder: string;
  /** Where `VARIORUM_*` variables are read from. By default none are. */
  environment?: NodeJS.ProcessEnv;
  /** Fastify's `logger` option. */
  logger?: FastifyServerOptions['logger'];
}

declare module 'fastify' {
  interface FastifyInstance {
    settings: Settings;
    /** A new link, relative to the base URL, that makes the first account. Undefined once there is one. */
    setUpPath: () => Promise<string | undefined>;
  }
}

async function addRoutes(app: FastifyInstance, services: Services): Promise<void> {
  const { settings } = app;
  const { siteServices, staffServices } = services;
  await useNegotiation(
    app,
    settings,
    siteServices,
    createLastHeaders(siteServices.site, { isPrivate: settings.private === true }),
  );
  if (settings.private) requireAccounts(app, staffServices);
  const largePages = new LargePages(settings, siteServices);
  app.addHook('onClose', () => largePages.stop());
  services.liveSettings.on('changed', () => {
    app.negotiation.views.setLanguage(settings.language);
    void largePages.stop();
  });
  let isDraining = false;
  app.addHook('preClose', async () => void (isDraining = true));

  const metrics = collectMetrics(app, siteServices.catalog);

  routePages(app, siteServices, (reply) => largePages.answer(reply));
  routeAggregations(app, siteServices);
  routeSearch(app, siteServices);
  routeFiles(app, siteServices, { records: staffServices.uploads.records, pictures: staffServices.pictures });
  routeReports(app, siteServices);
  routeStatus(app, siteServices, {
    isDraining: () => isDraining,
    metrics: settings.publicMetrics ? metrics : undefined,
  });
  await routeOai(app, siteServices, settings.adminEmail);
  const texts: TextSources = {
    records: staffServices.uploads.records,
    readLargePage: (request, signal) => largePages.readText(request, signal),
  };
  const tools = new AgentTools(siteServices, texts);
  app.addHook('onClose', () => tools.close());
  await routeMcp(app, siteServices.site, tools);
  await routeStaff(app, staffServices, metrics);
  app.decorate('setUpPath', async () => {
    const token = await staffServices.accounts.issueSetUpToken();
    return token && siteServices.site.routes.locate(`users/setup?token=${token}`);
  });
  const findDiscovery = routeDiscovery(app, siteServices, texts);
  const findFollowed = routeFollowing(app, siteServices);
  const openApiFile = routeOpenApi(app);
  routeSiteAddresses(app, siteServices, {
    find: (path) =>
      path === siteServices.site.routes.locate('openapi.yaml')
        ? openApiFile
        : (findDiscovery(path) ?? findFollowed(path) ?? answerRenamedFile(siteServices, path)),
    findListing: routeFolders(app, siteServices),
  });
}

/**
 * The whole server as a Fastify instance, not yet listening. Closing it stops its threads and watchers.
 *
 * @example await (await buildApp({ folder: 'site' })).listen({ port: 3000 });
 */
export async function buildApp({
  folder,
  environment,
  logger,
  ...given
}: AppOptions): Promise<FastifyInstance> {
  const load = (): Settings => loadSettings(folder, given, environment);
  const settings = load();
  const app = createServer(settings, logger);
  app.decorate('settings', settings);
  try {
    // Fastify runs these hooks from the last to the first.
    await addRoutes(
      app,
      await openServices(settings, load, app.log, (close) => app.addHook('onClose', close)),
    );
    return app;
  } catch (error) {
    await app.close();
    throw error;
  }
}
