import type { Body, DocumentOptions, Format, Resource } from '../../formats/format.ts';
import { html } from '../../formats/html.ts';
import type { Wording } from '../../formats/wording.ts';
import type { ActionContext } from '../context.ts';
import { findNextPage, type QueryChanges } from '../offer.ts';
import { Definitions } from './definitions/definitions.ts';
import { Providers, type Provider } from './definitions/providers.ts';
import { definitionResolver, type TransformXml } from './definitions/resolver.ts';
import { Messages } from './messages.ts';
import { defaultViewResolver, templateResolver, type Resolver, type View } from './resolvers.ts';
import { Templates } from './templates.ts';
import { ViewContext, type ViewParts } from './view-context.ts';
import { ViewFiles } from './view-files.ts';

/** Adds to what every template has as `view`. */
export type Locals = (
  view: ViewContext,
  context: ActionContext,
) => Record<string, unknown> | Promise<Record<string, unknown>>;

export interface ViewOptions {
  /** Folders of templates. An earlier one overrides a later one. */
  views?: string | string[];
  /** The language of a request that names none. */
  language?: string;
  /** Asked before the built-in resolvers. */
  resolvers?: Resolver[];
  locals?: Locals[];
  /** What the regions of `views.json` can get their data from, by name. */
  providers?: Record<string, Provider>;
  documents?: DocumentOptions;
  /** Has the last word on the HTML that templates have written, before it is cached. */
  revisePage?: (page: string, view: ViewContext, context: ActionContext) => string;
  /** The same for the addresses that a feed gives of itself and of its other parts. Empty leaves one of those out. */
  reviseAddress?: (url: string) => string;
}

export interface RenderRequest extends ViewParts {
  view: View;
}

/** The resolver chain, and all that comes from the views folders. */
export class Views {
  language: string;
  readonly locals: Locals[];
  /** Goes up whenever a file changes. */
  revision: number = 0;
  readonly #files: ViewFiles;
  readonly #templates: Templates;
  readonly #providers: Providers;
  readonly #resolvers: Resolver[];
  readonly #fileResolvers: Resolver[];
  readonly #documents: DocumentOptions;
  readonly #revisePage: ViewOptions['revisePage'];
  readonly #reviseAddress: (url: string) => string;
  readonly #warn: (message: string) => void;
  #messages: Messages;
  #definitions: Definitions;
  #locales: string[] | undefined;

  constructor(options: ViewOptions, warn: (message: string) => void, transformXml: TransformXml) {
    this.language = options.language ?? 'en';
    this.locals = [...(options.locals ?? [])];
    this.#files = new ViewFiles([options.views ?? []].flat());
    this.#templates = new Templates(this.#files);
    this.#providers = new Providers(this.#files, options.providers);
    const defined = definitionResolver({
      files: this.#files,
      templates: this.#templates,
      providers: this.#providers,
      definitions: () => this.#definitions,
      transformXml,
    });
    this.#fileResolvers = [defined, templateResolver(this.#templates)];
    this.#resolvers = [...(options.resolvers ?? []), ...this.#fileResolvers];
    this.#documents = options.documents ?? {};
    this.#revisePage = options.revisePage;
    this.#reviseAddress = options.reviseAddress ?? ((url) => url);
    this.#warn = warn;
    this.#messages = new Messages(this.#files, this.language, warn);
    this.#definitions = this.#readDefinitions();
  }

  /** The languages that there are words or templates for. */
  get locales(): string[] {
    return (this.#locales ??= this.#listLocales());
  }

  /** The path of a file in the views folders. */
  find(name: string): string | undefined {
    return this.#files.find(name);
  }

  /** An error's words in the language of a request, for a reply that no template writes. */
  say(wording: Wording, { languages }: Pick<ActionContext, 'languages'>): string {
    return this.#messages.say(languages.choose(this.locales), wording);
  }

  /** Changes the language of a request that names none. */
  setLanguage(language: string): void {
    this.language = language;
    this.revision++;
    this.#locales = undefined;
    this.#messages = new Messages(this.#files, language, this.#warn);
  }

  /** Takes up changed files, and says whether there were any. */
  refresh(): boolean {
    if (!this.#files.refresh()) return false;
    this.revision++;
    this.#locales = undefined;
    this.#templates.forget();
    this.#messages = new Messages(this.#files, this.language, this.#warn);
    this.#definitions = this.#readDefinitions();
    return true;
  }

  /** The first resolver's answer. */
  resolve(name: string, format: Format, resource: Resource): View | undefined {
    for (const resolver of this.#resolvers) {
      const view = resolver({ name, format, resource });
      if (view) return view;
    }
    return defaultViewResolver({ name, format, resource });
  }

  /** Whether anything but the format's default view answers. */
  defines(name: string, format: Format, resource: Resource): boolean {
    return this.#resolvers.some((resolver) => resolver({ name, format, resource }));
  }

  /** Whether a file gives this view. No model is needed to tell. */
  hasFile(name: string, format: Format): boolean {
    const resource = { model: {}, root: '' };
    return this.#fileResolvers.some((resolver) => resolver({ name, format, resource }));
  }

  async render(request: RenderRequest): Promise<{ body: Body; language: string; viewsModified: number }> {
    const { format, context, options, alternates } = request;
    const nextPage = findNextPage(options, format);
    let viewContext: ViewContext | undefined;
    const firstPage = nextPage && Object.fromEntries(Object.keys(nextPage).map((name) => [name, undefined]));
    const locate = (changes?: QueryChanges): string | undefined =>
      (alternates && this.#reviseAddress(alternates.url(format.extension, changes))) || undefined;
    let body = await request.view({
      url: locate() ?? context.link({}),
      next: nextPage && locate(nextPage),
      first: firstPage && locate(firstPage),
      options: this.#documents,
      warn: (message) => context.request.log.warn(message),
      context,
      view: async () => (viewContext ??= await this.#viewContext(request)),
    });
    if (this.#revisePage && viewContext && format.extension === 'html' && typeof body === 'string')
      body = this.#revisePage(body, viewContext, context);
    const language = viewContext?.writtenLanguage ?? options.language ?? this.language;
    return { body, language, viewsModified: viewContext ? this.#files.modified : 0 };
  }

  /** HTML for a reply that no action gives, such as an error or a hook's. Undefined if there is no such view. */
  async renderPage(name: string, resource: Resource, context: ActionContext): Promise<string | undefined> {
    const view = this.resolve(name, html, resource);
    if (!view) return undefined;
    const { body } = await this.render({ name, format: html, view, context, options: {} });
    return typeof body === 'string' ? body : undefined;
  }

  #listLocales(): string[] {
    const sources = [this.#messages, this.#files, this.#definitions];
    return [...new Set([this.language, ...sources.flatMap((source) => source.languages())])];
  }

  #readDefinitions(): Definitions {
    const known = {
      hasTemplate: (name: string) => this.#templates.has(name),
      hasFile: (name: string) => this.#files.find(name) !== undefined,
      hasProvider: (name: string) => this.#providers.has(name),
    };
    return new Definitions(this.#files, known, this.#warn);
  }

  async #viewContext(request: RenderRequest): Promise<ViewContext> {
    const view = new ViewContext(request, this.#messages, this.locales);
    Object.assign(view, await request.options.locals?.());
    for (const locals of this.locals) Object.assign(view, await locals(view, request.context));
    return view;
  }
}
