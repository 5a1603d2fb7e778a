import { posix } from 'node:path';
import { Script } from 'node:vm';
import { Eta, type EtaConfig, type Options, type TemplateFunction } from 'eta';
import type { Format } from '../../formats/format.ts';
import { escapeXml } from '../../formats/xml-writer.ts';
import { escapeHtml } from './markup.ts';
import type { ViewContext } from './view-context.ts';
import { readViewFile, type ViewFiles } from './view-files.ts';

type Blocks = Record<string, string>;

export interface TemplateOptions {
  /** The layout that the template gets unless it picks another. */
  layout?: string;
  /** Finished text for the layout's blocks, by name. It follows what the template itself puts there. */
  regions?: Blocks;
  /** More fields for `it`, beside the model's. */
  added?: Record<string, unknown>;
}

/** Eta hands these on from a template to its partials and its layout. */
interface Nesting extends Partial<Options> {
  name?: string;
  locale?: () => string;
  blocks?: Blocks;
  regions?: Blocks;
  /** The blocks that the regions were last added to. */
  filled?: Blocks;
}

interface Loaded {
  template: TemplateFunction;
  filepath: string;
}

type Escaping = 'html' | 'xml' | 'json' | 'none';
type TemplateParts = Parameters<NonNullable<EtaConfig['plugins'][number]['processAST']>>[0];

/** Whether a text is a whole HTML or XML document, which gets no layout. */
export function isWholeDocument(text: string): boolean {
  return /^\s*<(?:!doctype|html|\?xml)/i.test(text);
}

function withExtension(name: string): string {
  return name.endsWith('.eta') ? name : `${name}.eta`;
}

/** Eta hands a layout only the blocks of its template, so the regions are added on the way. */
function fillBlocks({ blocks, regions, filled }: Nesting): Blocks | undefined {
  if (!regions || (filled && blocks === filled)) return blocks;
  const joined = Object.entries(regions).map(([name, text]): [string, string] => [
    name,
    (blocks?.[name] ?? '') + text,
  ]);
  return { ...blocks, ...Object.fromEntries(joined) };
}

const ESCAPES: Record<Escaping, (text: string) => string> = {
  html: escapeHtml,
  xml: escapeXml,
  json: (text) => JSON.stringify(text).slice(1, -1),
  none: (text) => text,
};

function escapingOf({ mediaType }: Format): Escaping {
  return (/[/+](html|xml|json)$/.exec(mediaType)?.[1] as Escaping | undefined) ?? 'none';
}

/** Eta would drop the line break after every tag, which joins the lines of a text format. */
function dropStatementLines(syntax: TemplateParts): TemplateParts {
  let isLineEmpty = true;
  return syntax.map((part, index) => {
    if (typeof part !== 'string') {
      isLineEmpty &&= part.t === 'e';
      return part;
    }
    const text = isLineEmpty && index > 0 ? part.replace(/^\\n/, '') : part;
    const next = syntax[index + 1];
    isLineEmpty = /\\n[ \t]*$/.test(part) || (isLineEmpty && part.trim() === '');
    return isLineEmpty && typeof next === 'object' && next.t === 'e' ? text.replace(/[ \t]+$/, '') : text;
  });
}

/** Renders Eta templates from the views folders, with `<%= %>` escaping for the format being written. */
export class Templates {
  readonly #files: ViewFiles;
  readonly #engines = new Map<Escaping, Eta>();
  readonly #compiled = new Map<string, Loaded>();

  constructor(files: ViewFiles) {
    this.#files = files;
  }

  forget(): void {
    this.#compiled.clear();
  }

  /** `pages/read` is `pages/read.eta` as HTML and `pages/read.json.eta` as JSON. */
  fileName(view: string, format: Format): string {
    return format.extension === 'html' ? `${view}.eta` : `${view}.${format.extension}.eta`;
  }

  has(fileName: string): boolean {
    return this.#files.find(withExtension(fileName)) !== undefined;
  }

  render(
    fileName: string,
    format: Format,
    model: unknown,
    view: ViewContext,
    options: TemplateOptions = {},
  ): string {
    const isRecord = typeof model === 'object' && !Array.isArray(model);
    // Eta copies this and sets `body` for the layout, which is quick only if the field is there.
    const data = Object.assign({ body: undefined }, isRecord ? model : { items: model }, options.added, {
      $view: view,
    });
    const nesting = { locale: () => view.locale, regions: options.regions };
    return this.#run(this.#engine(escapingOf(format)), fileName, data, nesting, options.layout);
  }

  #engine(escaping: Escaping): Eta {
    const known = this.#engines.get(escaping);
    if (known) return known;
    const engine = new Eta({
      autoFilter: true,
      filterFunction: (value) => String((value as string | null | undefined) ?? ''),
      escapeFunction: (text) => ESCAPES[escaping](text as string),
      autoTrim: false,
      debug: true,
      functionHeader: 'const view = it.$view;',
      plugins: [{ processAST: dropStatementLines }],
    });
    // Partials and layouts come through here, so they are found in the same folders and locales.
    engine.render = (name, data, nesting) => this.#run(engine, name as string, data, nesting ?? {});
    this.#engines.set(escaping, engine);
    return engine;
  }

  #run(engine: Eta, reference: string, data: object, nesting: Nesting, layout?: string): string {
    const name = reference.startsWith('.')
      ? posix.join(posix.dirname(nesting.name ?? ''), reference)
      : reference;
    const { template, filepath } = this.#load(engine, name, nesting, layout);
    const blocks = fillBlocks(nesting);
    const { locale, regions } = nesting;
    const options: Nesting = { locale, regions, name, filepath, blocks, filled: blocks };
    return template.call(engine, data, options);
  }

  /** A page is a dozen templates, so one that has no locales is found by a single look-up. */
  #load(engine: Eta, reference: string, nesting: Nesting, layout: string | undefined): Loaded {
    const plainKey = layout === undefined ? reference : `${reference} ${layout}`;
    const plain = this.#compiled.get(plainKey);
    if (plain) return plain;

    const name = posix.join('.', withExtension(reference));
    const isLocalised = this.#files.languagesOf(name).length > 0;
    const filepath = this.#files.find(name, isLocalised ? nesting.locale?.() : undefined);
    if (!filepath) throw new Error(`There is no template ${name}.`);
    const key = isLocalised ? `${filepath} ${layout}` : plainKey;
    const loaded = this.#compiled.get(key) ?? { template: compile(engine, filepath, layout), filepath };
    this.#compiled.set(key, loaded);
    return loaded;
  }
}

function compile(engine: Eta, path: string, layout: string | undefined): TemplateFunction {
  const text = readViewFile(path);
  const source = layout && !isWholeDocument(text) ? `<% layout(${JSON.stringify(layout)}); %>${text}` : text;
  try {
    return engine.compile(source);
  } catch (cause) {
    throw new Error(`${path}:${describeSyntaxError(engine, source)}`, { cause });
  }
}

/** Eta reports a JavaScript syntax error with no line, so the line is traced through the code it wrote. */
function describeSyntaxError(engine: Eta, source: string): string {
  let code = '';
  try {
    code = engine.compileToString(source);
    new Script(`(function () {${code}\n})`, { filename: 'template' });
  } catch (error) {
    const { message, stack = '' } = error as Error;
    const before = code.split('\n').slice(0, Number(/^template:(\d+)/.exec(stack)?.[1]));
    const marked = before.findLast((line) => line.startsWith('__eta.line='))?.slice('__eta.line='.length);
    return `${marked ?? /at line (\d+)/.exec(message)?.[1] ?? 1}: ${message.split('\n')[0]}`;
  }
  return '1: The template cannot be compiled.';
}
