import type { SiteOptions } from '../../site/options.ts';
import type { StoreLocation } from '../../store/database/database.ts';
import type { ReplacedExtent } from '../changes/patience.ts';

export interface IndexerSetup {
  site: SiteOptions;
  location: StoreLocation;
}

export interface IndexerTask {
  /** Comes back when the task is done. */
  taskId: number;
  /** `WHOLE_SITE` stands for everything. */
  paths: string[];
  /** Variorum made the change itself, so a folder that it leaves empty is not taken for an unmounted one. */
  isDeliberate?: boolean;
  /** Reads every page, changed or not. */
  isThorough?: boolean;
}

export type IndexerReport =
  | { type: 'committed' }
  | { type: 'progress'; seen: number }
  | { type: 'scanned'; seen: number; read: number; seconds: number }
  | { type: 'problem'; report: string }
  | { type: 'unavailable'; message: string }
  | { type: 'replaced'; extent: ReplacedExtent }
  | { type: 'failed'; message: string; isDamaged: boolean }
  /** Every task so far has been carried out. */
  | { type: 'caughtUp' }
  | { type: 'done'; taskIds: number[] };
