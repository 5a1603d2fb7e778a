import { writeXml } from '../../../formats/xml-writer.ts';
import { modelToXml } from '../../../formats/xml.ts';
import type { XsltJob } from '../../../formats/xslt.ts';
import { fallbacksOf } from '../../../formats/match-language.ts';
import {
  defaultLayout,
  defaultViewResolver,
  type Rendering,
  type Resolver,
  type View,
  type ViewRequest,
} from '../resolvers.ts';
import { isWholeDocument, type Templates } from '../templates.ts';
import type { ViewFiles } from '../view-files.ts';
import type { Definition } from './definition.ts';
import type { Definitions } from './definitions.ts';
import type { Providers } from './providers.ts';

/** Applies an XSLT stylesheet. */
export type TransformXml = (job: XsltJob, warn: (message: string) => void) => Promise<string>;

export interface DefinitionParts {
  files: ViewFiles;
  templates: Templates;
  providers: Providers;
  /** A function, since the definitions are replaced when a file changes. */
  definitions: () => Definitions;
  transformXml: TransformXml;
}

/** A view, with all that it is made from. */
interface Defined extends ViewRequest, DefinitionParts {
  definition: Definition;
}

async function renderRegions(defined: Defined, rendering: Rendering): Promise<Record<string, string>> {
  const { definition, templates, providers, format, resource } = defined;
  const blocks: Record<string, string> = {};
  for (const [name, region] of Object.entries(definition.regions ?? {})) {
    if (region === null) continue;
    const { template, provider, options = {} } = typeof region === 'string' ? { template: region } : region;
    const data = provider && (await providers.provide(provider, rendering.context, options));
    const added = provider ? { data, options } : { options };
    blocks[name] = templates.render(template, format, resource.model, await rendering.view(), { added });
  }
  return blocks;
}

function layoutOf({ definition, templates, format }: Defined): string | undefined {
  return definition.layout === undefined
    ? defaultLayout(templates, format)
    : (definition.layout ?? undefined);
}

function templateView(template: string, defined: Defined): View {
  const { templates, format, resource } = defined;
  return async (rendering) => {
    const options = { layout: layoutOf(defined), regions: await renderRegions(defined, rendering) };
    return templates.render(template, format, resource.model, await rendering.view(), options);
  };
}

function xsltView(name: string, defined: Defined): View {
  const { definition, files, templates, format, resource } = defined;
  return async (rendering) => {
    const locale = files.languagesOf(name).length > 0 ? (await rendering.view()).locale : undefined;
    const job = {
      stylesheet: files.find(name, locale) ?? name,
      xml: writeXml(modelToXml(resource)),
      parameters: { baseUrl: rendering.context.baseUrl, ...definition.parameters },
    };
    const body = await defined.transformXml(job, rendering.warn);
    const layout = layoutOf(defined);
    if (!layout || isWholeDocument(body)) return body;
    const options = { added: { body }, regions: await renderRegions(defined, rendering) };
    return templates.render(layout, format, resource.model, await rendering.view(), options);
  };
}

function viewOf(
  definition: Definition | Error,
  request: ViewRequest,
  parts: DefinitionParts,
): View | undefined {
  if (definition instanceof Error) return () => Promise.reject(definition);
  const { root } = definition;
  const resource = root ? { ...request.resource, root } : request.resource;
  const defined = Object.assign({ definition }, request, parts, { resource });
  if (definition.xslt) return xsltView(definition.xslt, defined);
  const template = definition.template ?? parts.templates.fileName(request.name, request.format);
  if (parts.templates.has(template)) return templateView(template, defined);

  const view = defaultViewResolver(defined);
  const { pageSize, footer } = definition;
  const own = { ...(pageSize && { pageSize }), ...(typeof footer === 'string' && { footer }) };
  return view && ((rendering) => view({ ...rendering, options: { ...rendering.options, ...own } }));
}

/** Gives the views that `views.json` defines. The reader's locale is asked for only where it matters. */
export function definitionResolver(parts: DefinitionParts): Resolver {
  return (request) => {
    const variants = parts.definitions().find(request.name, request.format.extension);
    if (!variants) return undefined;
    const views = new Map(
      [...variants].map(([locale, definition]) => [locale, viewOf(definition, request, parts)]),
    );
    // A format cannot be offered in some locales only, so a locale with no view uses that of another.
    const anyView = [...views.values()].find((view) => view !== undefined);
    if (views.size === 1 || !anyView) return anyView;
    return async (rendering) => {
      const { locale } = await rendering.view();
      const view = [...fallbacksOf(locale), ''].map((language) => views.get(language)).find(Boolean);
      return (view ?? anyView)(rendering);
    };
  };
}
