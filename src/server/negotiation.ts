import type { FastifyInstance } from 'fastify';
import { keepLanguageInPages } from '../routes/languages.ts';
import { siteLocals } from '../routes/locals.ts';
import { refuseOtherMcpMethod } from '../routes/mcp.ts';
import { ACCEPT_DATETIME } from '../routes/memento.ts';
import { reviseNotFound } from '../routes/not-found.ts';
import { siteProviders } from '../routes/providers.ts';
import { INDEX_SOURCE, type SiteServices } from '../models/site-services.ts';
import { negotiation, type NegotiationOptions } from '../negotiation/index.ts';
import { explainError } from '../routes/errors.ts';
import { staffLocals } from '../routes/staff/locals.ts';
import { BUNDLED_VIEWS } from '../site/bundled-views.ts';
import { defineTargets } from '../staff/uploads/targets.ts';
import { listMediaTypes } from './open-site.ts';
import type { Settings } from './settings/settings.ts';

/** Registers the plugin for a site, and has it drop each cached reply when something that went into it changes. */
export async function useNegotiation(
  app: FastifyInstance,
  settings: Settings,
  services: SiteServices,
  beforeSend?: NegotiationOptions['beforeSend'],
): Promise<void> {
  const { site, catalog } = services;
  await app.register(negotiation, {
    views: [...(settings.views ? [settings.views] : []), BUNDLED_VIEWS],
    watchViews: settings.views !== undefined,
    language: settings.language,
    mediaTypes: listMediaTypes(settings),
    baseUrl: settings.baseUrl,
    topSegment: settings.namespace,
    cacheSize: settings.cacheSize,
    cacheBypassHeaders: settings.history ? [ACCEPT_DATETIME] : [],
    cacheControl: settings.maxAge ? `public, max-age=${settings.maxAge}` : 'public, no-cache',
    crossOrigin: !settings.private,
    documents: { fonts: settings.fonts },
    locals: [siteLocals(services), staffLocals(defineTargets(settings.uploads))],
    providers: siteProviders(services),
    revisePage: keepLanguageInPages(site),
    reviseAddress: (url) => site.toLink(url),
    explainError,
    beforeSend,
    reviseProblem: async (problem, context) =>
      refuseOtherMcpMethod(site, problem, context.request) ?? reviseNotFound(services, problem, context),
    trackSources: () => site.folder.reads.track(),
  });
  site.onOutdated = (keys) => {
    for (const key of keys) app.negotiation.invalidate(key);
  };
  catalog.onChange(() => app.negotiation.invalidate(INDEX_SOURCE));
}
