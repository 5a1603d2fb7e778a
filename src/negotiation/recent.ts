import { LRUCache } from 'lru-cache';
import type { FormatChooser } from './accept.ts';
import type { Representation } from './representation.ts';

const MOST_BYTES = 8 * 1024 * 1024;
/** An estimate of the memory that a reply's headers and objects take beside its body. */
const OVERHEAD_BYTES = 2048;

interface Recent {
  text: string;
  /** Identifies the formats that were on offer. The `Link` header names them, so with others the reply differs. */
  chooser: FormatChooser;
  representation: Representation;
}

/**
 * The last compressed JSON that each public address gave. The handler runs every time, so nothing here can be stale.
 * When it gives the same text again, that need not be compressed again.
 */
export class RecentReplies {
  readonly #replies = new LRUCache<string, Recent>({
    maxSize: MOST_BYTES,
    sizeCalculation: ({ text }, address) => text.length * 2 + address.length + OVERHEAD_BYTES,
  });

  reuse(address: string, text: string, chooser: FormatChooser, make: () => Representation): Representation {
    const recent = this.#replies.get(address);
    if (recent?.text === text && recent.chooser === chooser) return recent.representation;
    const representation = make();
    this.#replies.set(address, { text, chooser, representation });
    return representation;
  }
}
