import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { PublishingOptions } from '../options.ts';
import { isFinal, refuse, type Refusal } from '../publishing/reasons.ts';
import type { PublishingRule } from '../publishing/rule.ts';
import type { EntryKind } from './listing.ts';
import { isWithin, parentOf } from './names.ts';

export interface LinkTarget {
  /** From the site's root. It begins with `..` when it lies outside. */
  place: string;
  isFolder: boolean;
  refusal: Refusal | undefined;
}

/** A path's place within a folder, with forward slashes, or undefined when it lies outside. */
export function pathWithin(root: string, path: string): string | undefined {
  const inner = relative(root, path).replaceAll(sep, '/');
  return isOutside(inner) ? undefined : inner;
}

export function isOutside(place: string): boolean {
  return isWithin(place, '..') || isAbsolute(place);
}

/** Decides which symbolic links are followed. What a link leads to must be fit to publish, as its own name must. */
export class Links {
  readonly #options: PublishingOptions;
  readonly #rule: PublishingRule;
  readonly #realRoot: () => string;

  constructor(options: PublishingOptions, rule: PublishingRule, realRoot: () => string) {
    this.#options = options;
    this.#rule = rule;
    this.#realRoot = realRoot;
  }

  follow(link: string): LinkTarget {
    try {
      const real = realpathSync.native(join(this.#options.root, link));
      const stats = statSync(real);
      const isFolder = stats.isDirectory();
      const place = this.findPlace(real);
      if (!isFolder && !stats.isFile()) return { place, isFolder, refusal: refuse('never') };
      const isLoop = isFolder && this.#holdsLink(real, link);
      const refusal = isLoop ? refuse('linkLoop') : this.judgeTarget(link, real, { isFolder });
      return { place, isFolder, refusal };
    } catch {
      return { place: link, isFolder: false, refusal: refuse('linkBroken') };
    }
  }

  findPlace(real: string): string {
    const root = this.#realRoot();
    const isInside = real.startsWith(root + sep);
    return (isInside ? real.slice(root.length + sep.length) : relative(root, real)).replaceAll(sep, '/');
  }

  /** Judges the real path that a path in the site leads to. */
  judgeTarget(path: string, real: string, { isFolder }: EntryKind): Refusal | undefined {
    const { followSymlinks, privateFolders } = this.#options;
    const place = this.findPlace(real);
    if (isOutside(place)) {
      if (privateFolders.some((folder) => pathWithin(folder, real) !== undefined)) return refuse('never');
      if (!followSymlinks) return refuse('linkOut');
    }
    const rule = this.#rule;
    const refusal = rule.judge(place, { isFolder }) ?? (isFolder ? undefined : rule.judgeContent(place));
    // A setting cannot name what lies outside, so it names the link.
    const isLifted = refusal && !isFinal(refusal) && isOutside(place) && rule.isIncluded(path);
    return isLifted ? undefined : refusal;
  }

  /** A link to a folder that leads here would make the site endless. */
  #holdsLink(target: string, link: string): boolean {
    const above = parentOf(link);
    if (pathWithin(target, realpathSync.native(join(this.#options.root, above))) !== undefined) return true;
    return above !== '' && this.#holdsLink(target, above);
  }
}
