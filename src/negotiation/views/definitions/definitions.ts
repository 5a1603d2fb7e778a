import { isRecord } from '../../../formats/is-record.ts';
import { fallbacksOf } from '../../../formats/match-language.ts';
import { readViewFile, type ViewFiles } from '../view-files.ts';
import { findFault, inherit, type Definition, type Known } from './definition.ts';
import { lineOfKey, lineOfSyntaxError } from './json-lines.ts';

/** One `views.json`, or a variant of it for a language. */
interface Layer {
  path: string;
  text: string;
  language: string;
  entries: Map<string, Definition | Error>;
}

/** A view's definition by locale, with `''` for locales that have none of their own. An invalid one is its error. */
export type Variants = Map<string, Definition | Error>;

const FILE_NAME = /^views(?:_([a-z]{2,3}(?:_[A-Z]{2})?))?\.json$/;
const DEFAULT_PARENT = 'default';

function errorAt({ path, text }: Pick<Layer, 'path' | 'text'>, keys: string[], message: string): Error {
  return new Error(`${path}:${lineOfKey(text, keys)}: ${message}`);
}

function readLayer(path: string, language: string, known: Known): Layer {
  const text = readViewFile(path);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (cause) {
    throw new Error(`${path}:${lineOfSyntaxError(text)}: ${(cause as Error).message}`, { cause });
  }
  if (!isRecord(parsed)) throw new Error(`${path}:1: It must be an object of definitions by view name.`);
  const entries = Object.entries(parsed).map(([name, entry]): [string, Definition | Error] => {
    const fault = findFault(name, entry, known);
    return [keyOf(name), fault ? errorAt({ path, text }, fault.path, fault.message) : (entry as Definition)];
  });
  return { path, text, language, entries: new Map(entries) };
}

/** As with templates, HTML goes by the bare name. */
function keyOf(name: string): string {
  return name.replace(/\.html$/, '');
}

/** The view definitions of all the views folders, as they are now. */
export class Definitions {
  readonly #layers: Layer[] = [];
  readonly #variants = new Map<string, Variants | undefined>();

  /** Every fault is reported at once, and not only when its view is asked for. */
  constructor(files: ViewFiles, known: Known, report: (message: string) => void) {
    for (const { name, path } of files.everyFile()) {
      const match = FILE_NAME.exec(name);
      try {
        if (match) this.#layers.push(readLayer(path, match[1]?.replace('_', '-') ?? '', known));
      } catch (error) {
        report(`${(error as Error).message} (the file is left out)`);
      }
    }
    const keys = this.#layers.flatMap((layer) => [...layer.entries.keys()]);
    const all = keys.flatMap((key) => [...(this.#variantsOf(key)?.values() ?? [])]);
    for (const message of new Set(all.flatMap((one) => (one instanceof Error ? one.message : []))))
      report(message);
  }

  languages(): string[] {
    return [...new Set(this.#layers.map((layer) => layer.language))].filter(Boolean);
  }

  /** Undefined when nothing is said about this view. */
  find(view: string, extension: string): Variants | undefined {
    const key = keyOf(`${view}.${extension}`);
    if (!this.#variants.has(key)) this.#variants.set(key, this.#variantsOf(key));
    return this.#variants.get(key);
  }

  #variantsOf(key: string): Variants | undefined {
    const settle = (locale: string): Definition | Error | undefined => {
      const layers = ['', ...fallbacksOf(locale).toReversed().filter(Boolean)].flatMap((language) =>
        this.#layers.filter((layer) => layer.language === language),
      );
      try {
        return withDefaultParent(key, layers);
      } catch (error) {
        return error as Error;
      }
    };
    const describe = (one: Definition | Error | undefined): string | undefined =>
      one instanceof Error ? one.message : JSON.stringify(one);
    const base = settle('');
    const localised = this.languages().map((locale) => [locale, settle(locale)] as const);
    if (localised.every(([, one]) => describe(one) === describe(base))) return base && new Map([['', base]]);
    return new Map([['', base] as const, ...localised].map(([locale, one]) => [locale, one ?? {}]));
  }
}

/** A later layer changes only the fields that it names. Then the parent fills in the rest. */
function withParents(key: string, layers: Layer[], descendants: string[] = []): Definition | undefined {
  let own: Definition | undefined;
  let namesParent: Layer | undefined;
  for (const layer of layers) {
    const entry = layer.entries.get(key);
    if (entry instanceof Error) throw entry;
    if (entry) own = inherit(own ?? {}, entry);
    if (entry?.parent) namesParent = layer;
  }
  if (!own?.parent || !namesParent) return own;

  const lineage = [...descendants, key];
  const parentKey = keyOf(own.parent);
  if (lineage.includes(parentKey))
    throw errorAt(namesParent, [key, 'parent'], `"${key}" inherits from itself.`);
  const parent = withParents(parentKey, layers, lineage);
  if (!parent) throw errorAt(namesParent, [key, 'parent'], `There is no definition "${parentKey}".`);
  // `parent` is kept from the last ancestor, to tell whether the chain ends in the default parent or in none.
  return { ...inherit(parent, own), parent: parent.parent };
}

function withDefaultParent(key: string, layers: Layer[]): Definition | undefined {
  const own = withParents(key, layers);
  if (own?.parent === null) return own;
  const parent = withParents(DEFAULT_PARENT + (/\.[a-z0-9]+$/.exec(key)?.[0] ?? ''), layers);
  if (!parent) return own;
  // A view that has no definition keeps its own renderer.
  return own ? inherit(parent, own) : { ...parent, template: undefined, xslt: undefined };
}
