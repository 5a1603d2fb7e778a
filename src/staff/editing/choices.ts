import { toVersion } from '../../site/pages/version.ts';
import type { MetadataField } from './changes.ts';

export const CHOICES = ['mine', 'theirs', 'both'] as const;
export type ConflictChoice = (typeof CHOICES)[number];

/** A field, or a stretch of the content, that two people have changed in different ways. */
export interface Conflict {
  id: string;
  field: MetadataField | 'content' | 'frontMatter';
  mine: string;
  theirs: string;
}

/** Answers a merge's conflicts with what the writer has chosen, and notes them all. */
export class ConflictChoices {
  readonly conflicts: Conflict[] = [];
  readonly #chosen: ReadonlyMap<string, ConflictChoice>;

  constructor(chosen: ReadonlyMap<string, ConflictChoice> = new Map()) {
    this.#chosen = chosen;
  }

  get isSettled(): boolean {
    return this.conflicts.every(({ id }) => this.#chosen.has(id));
  }

  get hasYielded(): boolean {
    return this.conflicts.some(({ id }) => this.#chosen.get(id) === 'theirs');
  }

  /** The id leaves `mine` out, so a choice holds when its writer goes on typing, but not when the other does. */
  choose(conflict: Omit<Conflict, 'id'>, base: string): ConflictChoice {
    const stem = `c${toVersion(JSON.stringify([conflict.field, base, conflict.theirs]))}n`;
    const id = stem + this.conflicts.filter((other) => other.id.startsWith(stem)).length;
    this.conflicts.push({ id, ...conflict });
    return this.#chosen.get(id) ?? 'mine';
  }
}
