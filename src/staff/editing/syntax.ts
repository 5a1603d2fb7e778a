import type { TextRange } from '../../html/changes.ts';
import type { DateOrder } from '../../site/pages/dates.ts';
import type { PageSource, Variant } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import type { SourceType } from '../../site/sources/source-types.ts';
import type { Editable, MetadataField, PageEdits, Writing } from './changes.ts';
import type { ConflictChoices } from './choices.ts';
import type { NewPage } from './new-page.ts';
import type { Chosen } from './page-state.ts';
import type { Sides } from './stretches.ts';

/** A page's source after a change, and the input that its content came in, to which a refusal points. */
export interface Composed {
  text: string;
  input: 'content' | 'main';
}

/** The text that a new page starts as, and the changes that are still to be made to it. */
export interface PageStart {
  text: string;
  changes: PageEdits;
}

/** All that differs between source types when a page is edited. Every text's lines end in `\n`. */
export interface Syntax {
  name: SourceType['name'];
  read: (text: string, file: string, dateOrder: DateOrder | undefined) => Editable;
  /** Where the part is that the page's writers edit. */
  findMainRange: (site: Site, source: PageSource, variant: Variant, text: string) => TextRange;
  /** Changes only the parts that are asked for. The caller applies the rules on script. */
  edit: (site: Site, page: Chosen, text: string, writing: Writing) => Composed;
  start: (site: Site, page: NewPage, like: string | undefined, changes: PageEdits) => PageStart;
  /** A field as it is written, so that `setField` can give another text the same. */
  readField: (text: string, name: MetadataField) => string;
  setField: (text: string, name: MetadataField, value: string) => string;
  /** A text that already says which language it is in stays as it is. */
  declareLanguage: (text: string, language: string) => string;
  /** Both sets of changes, where they differ. */
  merge: (texts: Sides, choices: ConflictChoices) => string;
  /** Gives each address of the text to `rebase`, and writes what comes back in its place. */
  relink: (text: string, file: string, rebase: (address: string) => string) => string;
  /** Writes into the text whatever its old file's name said of it, and the new one would not. */
  rename: (text: string, from: string, to: string) => string;
  /** A file's bytes with another text. Whatever is the same in both keeps its bytes. */
  replaceText: (bytes: Buffer, text: string) => Buffer;
}
