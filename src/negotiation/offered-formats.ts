import type { Format, Resource } from '../formats/format.ts';
import { json } from '../formats/json.ts';
import { xml } from '../formats/xml.ts';
import { createChoosers, type FormatChooser } from './accept.ts';
import type { Endpoint } from './endpoint.ts';
import type { Exchange } from './exchange.ts';
import type { Model } from './model.ts';
import { NO_OPTIONS, type OfferOptions } from './offer.ts';
import { SHAPE_NAMES } from './route-options.ts';
import type { Views } from './views/views.ts';

/** The formats that a resource can be had in, and the view name that gives them. */
export interface OfferedFormats {
  viewName: string;
  formats: Format[];
  chooseFormat: FormatChooser;
  /** Whether JSON is left to Fastify's serializer, as no view replaces it. */
  isJsonSerialized: boolean;
}

/** The view for a model that comes with an error status, which the usual templates are not written for. */
const FAILURE_VIEW = 'errors/data';
const FAILURE_FORMATS = [json.extension, xml.extension];

export function isOwnFailure({ status, options }: Model): boolean {
  return status >= 400 && options.status === undefined && options.problem === undefined;
}

/** A bit for each shape that an offer has. The built-in formats are offered by that alone. */
function toShapeBits(options: OfferOptions): number {
  if (options === NO_OPTIONS) return 0;
  return SHAPE_NAMES.reduce((bits, name) => 2 * bits + (options[name] === undefined ? 0 : 1), 0);
}

/** Asks the resolvers which formats they can render. */
export class FormatFinder {
  readonly #formats: readonly Format[];
  readonly #views: Views;
  readonly #dependsOnModel: boolean;
  readonly #chooserFor = createChoosers();
  readonly #known = new WeakMap<Endpoint, { revision: number; byShapes: Map<number, OfferedFormats> }>();

  /** `dependsOnModel` says that the app has its own formats or resolvers, which may look at a model to answer. */
  constructor(formats: readonly Format[], views: Views, dependsOnModel: boolean) {
    this.#formats = formats;
    this.#views = views;
    this.#dependsOnModel = dependsOnModel;
  }

  find({ match: { endpoint }, inquiry }: Exchange, model: Model): OfferedFormats {
    if (isOwnFailure(model)) {
      return this.list({ ...endpoint, viewNames: [FAILURE_VIEW], formats: FAILURE_FORMATS }, model.resource);
    }
    if (this.#dependsOnModel || !inquiry.isRead)
      return this.list(endpoint, model.resource, inquiry.prefersData);
    const known = this.#knownOf(endpoint);
    const shapes = toShapeBits(model.options);
    const offered = known.get(shapes) ?? this.list(endpoint, model.resource);
    known.set(shapes, offered);
    return offered;
  }

  list(endpoint: Endpoint, resource: Resource, prefersData: boolean = false): OfferedFormats {
    const candidates = [...new Set(this.#order(endpoint.formats, prefersData))];
    const viewName = this.#chooseViewName(endpoint.viewNames, candidates, resource);
    const formats = candidates.filter((format) => this.#views.resolve(viewName, format, resource));
    const isJsonSerialized =
      endpoint.isSerialized && formats.includes(json) && !this.#views.defines(viewName, json, resource);
    return { viewName, formats, chooseFormat: this.#chooserFor(formats), isJsonSerialized };
  }

  #knownOf(endpoint: Endpoint): Map<number, OfferedFormats> {
    const { revision } = this.#views;
    const known = this.#known.get(endpoint);
    if (known?.revision === revision) return known.byShapes;
    const byShapes = new Map<number, OfferedFormats>();
    this.#known.set(endpoint, { revision, byShapes });
    return byShapes;
  }

  #chooseViewName(names: string[], formats: Format[], resource: Resource): string {
    const [first = ''] = names;
    if (names.length === 1) return first;
    return (
      names.find((name) => formats.some((format) => this.#views.defines(name, format, resource))) ?? first
    );
  }

  #order(extensions: string[] | undefined, prefersData: boolean): readonly Format[] {
    const named = (extension: string): Format[] =>
      this.#formats.filter((format) => format.extension === extension);
    if (extensions) return extensions.flatMap(named);
    return prefersData ? [...named('json'), ...this.#formats] : this.#formats;
  }
}
