// How a reader's language goes from one request to the next.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { listChoices, listVersions } from '../models/frame/language-menus.ts';
import type { PageView } from '../models/frame/page-view.ts';
import { listOwnLanguages } from '../models/pages/model.ts';
import type { PageModel } from '../models/pages/schemas.ts';
import { findOwnLanguage } from '../models/reader.ts';
import { searchOf } from '../negotiation/context.ts';
import type { ActionContext, NegotiationOptions, ViewContext } from '../negotiation/index.ts';
import { isReadMethod } from '../negotiation/inquiry.ts';
import { LanguageChoice } from '../negotiation/language.ts';
import { withoutOrigin } from '../negotiation/mount.ts';
import { createLanguageKeeper, keepLanguageInPage } from '../site/rendering/language-links.ts';
import { withOptions, withoutLanguage, type Visit } from '../site/rendering/visit.ts';
import type { Site } from '../site/site.ts';
import { readerOf } from './reading.ts';

/** The request's address without its query. Unlike `link`, it keeps the slash of a folder. */
function locateRequest({ baseUrl, request }: ActionContext): string {
  return baseUrl + withoutOrigin(request.url).slice(1).replace(/\?.*/s, '');
}

/** A page in its own design is left as it is, since its styles and scripts may go by how its links are spelt. */
export function keepLanguageInPages(site: Site): NegotiationOptions['revisePage'] {
  return (html, view, context) => {
    const language = 'isOwnDesign' in view ? undefined : findOwnLanguage(site, readerOf(context));
    if (!language) return html;
    const { baseUrl, languages } = context;
    const isChosen = languages.chosen !== undefined;
    return keepLanguageInPage(site, html, { language, isChosen, baseUrl, from: locateRequest(context) });
  };
}

export function keepLanguageInRedirect(site: Site, request: FastifyRequest, reply: FastifyReply): void {
  const isRedirect = reply.statusCode > 300 && reply.statusCode < 400;
  const location = isRedirect && /[?&]l=/.test(searchOf(request)) && reply.getHeader('location');
  if (typeof location !== 'string') return;
  const context = request.server.negotiation.readContext(request, reply);
  const language = context.languages.chosen;
  if (!language) return;
  const kept = { language, isChosen: true, baseUrl: context.baseUrl, from: locateRequest(context) };
  reply.header('location', createLanguageKeeper(site, kept)(location));
}

/** What templates have on `view` for the languages. */
export function languageLocals(
  site: Site,
  visit: Visit,
  view: ViewContext,
  context: ActionContext,
): Record<string, unknown> {
  const { request, languages, query } = context;
  const page = (view as { page?: PageView }).page?.model;
  // A page is the same at each of its addresses.
  const ownUrl = context.route.action === 'read' ? page?.url : undefined;

  /** Leads to the very variant that the model is of, and leaves the reader's language as it is. */
  function pageHref(model: PageModel, url: string = model.url): string {
    const own = listOwnLanguages(model);
    const isOther = own.length > 1 && languages.choose(own) !== model.language;
    return withOptions(withoutLanguage(url), visit, { variant: isOther ? model.language : undefined });
  }

  return {
    pageHref,
    // The reply to a form cannot be asked for again by a link, but the sign-in screen can.
    languageChoices: () =>
      isReadMethod(request.method) || context.route.action === 'login'
        ? listChoices(site, readerOf(context), { url: ownUrl ?? locateRequest(context), query, page })
        : [],
    pageVersions: () => listVersions(site, readerOf(context), view.translations, page),
    /** A message in another language than the reader's, whose name it may have as `{language}`. */
    sayIn: (language: string, key: string) =>
      request.server.negotiation.views.say(
        {
          key,
          values: {
            language: new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language,
          },
          detail: key,
        },
        { languages: new LanguageChoice(language, undefined, language) },
      ),
  };
}
