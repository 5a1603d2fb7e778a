import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ActionContext } from '../../context.ts';
import type { ViewFiles } from '../view-files.ts';

/** Gives a region its data, which the region's template has as `it.data`. It may be async. */
export type Provider = (context: ActionContext, options: Record<string, unknown>) => unknown;

/** Providers given in code, and those in the views folders as `providers/<name>.mjs`, which come first. */
export class Providers {
  readonly #files: ViewFiles;
  readonly #given: Map<string, Provider>;

  constructor(files: ViewFiles, given: Record<string, Provider> = {}) {
    this.#files = files;
    this.#given = new Map(Object.entries(given));
  }

  has(name: string): boolean {
    return this.#given.has(name) || this.#pathOf(name) !== undefined;
  }

  async provide(name: string, context: ActionContext, options: Record<string, unknown>): Promise<unknown> {
    const path = this.#pathOf(name);
    if (path === undefined) return this.#given.get(name)?.(context, options);
    // Node keeps a module by its URL for good, so a changed file needs a new one.
    const url = `${pathToFileURL(path).href}?changed=${statSync(path).ctimeMs}`;
    try {
      const { default: provider } = (await import(url)) as { default?: unknown };
      if (typeof provider !== 'function') throw new TypeError('Its default export must be a function.');
      return await (provider as Provider)(context, options);
    } catch (cause) {
      const { message, stack = '' } = cause as Error;
      const line = /\?changed=[\d.]+(:\d+)/.exec(stack)?.[1] ?? '';
      throw new Error(`${path}${line}: ${message}`, { cause });
    }
  }

  #pathOf(name: string): string | undefined {
    return this.#files.find(`providers/${name}.mjs`);
  }
}
