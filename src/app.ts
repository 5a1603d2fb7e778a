import { fileURLToPath } from 'node:url';
import type { FastifyInstance, FastifyServerOptions } from 'fastify';
import { negotiation } from './negotiation/index.ts';
import { routeAggregations } from './routes/aggregations.ts';
import { routeDiscovery } from './routes/discovery.ts';
import { explainError } from './routes/errors.ts';
import { routeFiles } from './routes/files.ts';
import { siteLocals } from './models/frame/locals.ts';
import { siteProviders } from './models/frame/providers.ts';
import { routeOai } from './routes/oai.ts';
import { routeOpenApi } from './routes/openapi.ts';
import { routePages } from './routes/pages.ts';
import { INDEX_SOURCE } from './models/site-services.ts';
import { routeReports } from './routes/reports.ts';
import { routeSearch } from './routes/search.ts';
import { routeSiteAddresses } from './routes/site-addresses.ts';
import { routeStaff } from './routes/staff.ts';
import { staffLocals } from './routes/staff/locals.ts';
import { routeStatus } from './routes/status.ts';
import { createServer } from './server/http.ts';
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

const BUNDLED_VIEWS = fileURLToPath(new URL('../views', import.meta.url));

async function addRoutes(app: FastifyInstance, services: Services): Promise<void> {
  const { settings } = app;
  const { siteServices, staffServices } = services;
  await app.register(negotiation, {
    views: [...(settings.views ? [settings.views] : []), BUNDLED_VIEWS],
    watchViews: settings.views !== undefined,
    language: settings.language,
    mediaTypes: settings.mediaTypes,
    baseUrl: settings.baseUrl,
    cacheSize: settings.cacheSize,
    cacheControl: settings.maxAge ? `public, max-age=${settings.maxAge}` : 'public, no-cache',
    crossOrigin: true,
    documents: { fonts: settings.fonts },
    locals: [siteLocals(siteServices), staffLocals(staffServices.uploads)],
    providers: siteProviders(siteServices),
    explainError,
    trackSources: () => siteServices.site.folder.reads.track(),
  });
  const { indexSync } = siteServices.catalog;
  siteServices.site.onOutdated = (keys) => {
    for (const key of keys) app.negotiation.invalidate(key);
  };
  indexSync.on('index', () => app.negotiation.invalidate(INDEX_SOURCE));
  services.liveSettings.on('changed', () => app.negotiation.views.setLanguage(settings.language));
  let isDraining = false;
  app.addHook('preClose', async () => void (isDraining = true));

  const metrics = collectMetrics(app, siteServices.catalog);

  routePages(app, siteServices);
  routeAggregations(app, siteServices);
  routeSearch(app, siteServices);
  routeFiles(app, staffServices);
  routeReports(app, siteServices);
  routeStatus(app, siteServices, {
    isDraining: () => isDraining,
    metrics: settings.publicMetrics ? metrics : undefined,
  });
  await routeOai(app, siteServices, settings.adminEmail);
  await routeStaff(app, staffServices, metrics);
  app.decorate('setUpPath', async () => {
    const token = await staffServices.accounts.issueSetUpToken();
    return token && `users/setup?token=${token}`;
  });
  const findDiscovery = routeDiscovery(app, siteServices);
  const openApiFile = routeOpenApi(app);
  routeSiteAddresses(app, siteServices, (name) =>
    name === 'openapi.yaml' ? openApiFile : findDiscovery(name),
  );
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
