import type { Format, Resource } from '../formats/format.ts';
import { json } from '../formats/json.ts';
import { createChoosers, type FormatChooser } from './accept.ts';
import { listDeclaredFormats } from './declared-formats.ts';
import type { Endpoint } from './endpoint.ts';
import type { Exchange } from './exchange.ts';
import { prefersData } from './inquiry.ts';
import type { Model } from './model.ts';
import { NO_OPTIONS } from './offer.ts';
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
const FAILURE_FORMATS = ['json', 'xml'];
const KIND_NUMBERS = { other: 0, array: 1, stream: 2 };
/** The key of the formats that are known without a model. */
const DECLARED = -1;

export function isOwnFailure({ status, options }: Model): boolean {
  return status >= 400 && options.status === undefined && options.problem === undefined;
}

/** The kind of model, and a bit for each shape that an offer has. The built-in formats are offered by that alone. */
function toShapeBits({ kind, options }: Model): number {
  const first = KIND_NUMBERS[kind];
  if (options === NO_OPTIONS) return first << SHAPE_NAMES.length;
  return SHAPE_NAMES.reduce((bits, name) => 2 * bits + (options[name] === undefined ? 0 : 1), first);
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

  find(exchange: Exchange, model: Model): OfferedFormats {
    const { endpoint } = exchange;
    const isFailure = isOwnFailure(model);
    if (isFailure || this.#dependsOnModel || !exchange.isRead) {
      const resource = this.#dependsOnModel ? model.resource : model.outline;
      if (!isFailure) return this.list(endpoint, resource, prefersData(exchange.request));
      return this.list({ ...endpoint, viewNames: [FAILURE_VIEW], formats: FAILURE_FORMATS }, resource);
    }
    const known = this.#knownOf(endpoint);
    const shapes = toShapeBits(model);
    let offered = known.get(shapes);
    if (!offered) known.set(shapes, (offered = this.list(endpoint, model.outline)));
    return offered;
  }

  /** For a reply that has no model, such as an error. */
  findDeclared(endpoint: Endpoint): OfferedFormats {
    const known = this.#knownOf(endpoint);
    const found = known.get(DECLARED);
    if (found) return found;
    const formats = listDeclaredFormats(endpoint, this.#formats, this.#views);
    const chooseFormat = this.#chooserFor(formats, endpoint.preservesJson);
    const offered = { viewName: '', formats, chooseFormat, isJsonSerialized: true };
    known.set(DECLARED, offered);
    return offered;
  }

  list(endpoint: Endpoint, resource: Resource, isJsonFirst: boolean = false): OfferedFormats {
    const candidates = [...new Set(this.#order(endpoint.formats, isJsonFirst))];
    const viewName = this.#chooseViewName(endpoint.viewNames, candidates, resource);
    const formats = candidates.filter((format) => this.#views.resolve(viewName, format, resource));
    const isJsonSerialized =
      endpoint.isSerialized && formats.includes(json) && !this.#views.defines(viewName, json, resource);
    const chooseFormat = this.#chooserFor(formats, endpoint.preservesJson);
    return { viewName, formats, chooseFormat, isJsonSerialized };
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

  #order(extensions: string[] | undefined, isJsonFirst: boolean): readonly Format[] {
    const named = (extension: string): Format[] =>
      this.#formats.filter((format) => format.extension === extension);
    if (extensions) return extensions.flatMap(named);
    return isJsonFirst ? [...named('json'), ...this.#formats] : this.#formats;
  }
}
