import type Squire from 'squire-rte';

/** What commands need of the editor. */
export interface Editing extends Squire {
  findAtCaret(selector: string): HTMLElement | undefined;
  change(work: () => Node | void): void;
}
