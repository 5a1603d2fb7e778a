import type { Credits } from '../../pages/credits/credits.ts';
import type { Markup } from '../../pages/markup.ts';
import type { Metadata } from '../../pages/metadata.ts';
import type { Layout } from './layout.ts';
import type { Teasers } from './teasers.ts';

/** An `article` has one text and says that it is one. A `list` is mostly links, labels or teasers (see `Teasers`). */
export type Genre = 'article' | 'list' | 'other';

const ARTICLE_TYPE = /"@type"\s*:\s*\[?\s*"\w*(?:Article|BlogPosting)"/;
const DISCUSSION_TYPE = /(?:"|schema\.org\/)(?:DiscussionForumPosting|QAPage)\b/;
const LEAST_SHARE_OF_PROSE = 0.4;

/** Some tools call every page an article in `og:type`, but give only posts an author and a time of publication. */
export function saysItIsArticle(
  { fields, linkedData }: Markup,
  metadata: Metadata,
  credits: Partial<Credits>,
): boolean {
  if (fields.some(({ name }) => name === 'article:published_time')) return true;
  if (linkedData.some((script) => ARTICLE_TYPE.test(script))) return true;
  const hasAuthor = credits.author ?? (metadata.meta['og:type']?.includes('article') && metadata.author);
  return Boolean(hasAuthor && (credits.date ?? metadata.date));
}

/** In a forum, the replies are the content. */
export function saysItIsDiscussion({ source }: Markup): boolean {
  return DISCUSSION_TYPE.test(source);
}

export function findGenre(layout: Layout, teasers: Teasers, { isArticle }: { isArticle: boolean }): Genre {
  const { prose, words } = layout.root;
  const ownProse = [...teasers.boxes].reduce((rest, teaser) => rest - teaser.prose, prose);
  if (ownProse < LEAST_SHARE_OF_PROSE * words) return 'list';
  return isArticle ? 'article' : 'other';
}
