import { orElse } from '../formats/or-else.ts';
import { isWithin } from '../site/files/names.ts';
import { readMetadata, saysNoindex } from '../site/pages/metadata.ts';
import type { Site } from '../site/site.ts';
import { readPageFile } from '../site/sources/read.ts';
import type { RowOrigin } from '../store/pages/row-origins.ts';

/** What has become of the page or file that a row of the index was read from. */
export type Standing = 'published' | 'noindex' | 'withdrawn';

const HEAD_LENGTH = 16 * 1024;

/** It asks the disk, because listing the folder of each row would take far longer. */
function isPublishedFile({ folder }: Site, file: string): boolean {
  if (orElse(() => folder.realPath(file), undefined) === undefined) return false;
  return folder.stat(file)?.isFile() === true && !folder.rule.judgeContent(file);
}

function hasBecomeNoindex({ folder, options }: Site, file: string, modified: string): boolean {
  if (!folder.sources.isPage(file) || folder.stat(file)?.mtime.toISOString() === modified) return false;
  return saysNoindex(readMetadata(readPageFile(folder, file, HEAD_LENGTH), options.dateOrder));
}

export function findStanding(site: Site, { id, file, modified, isAggregated }: RowOrigin): Standing {
  try {
    // An aggregation's configuration can drop a page whose file stays.
    if ((isAggregated || file === null) && site.findPage(id)?.id !== id) return 'withdrawn';
    if (file === null) return 'published';
    if (!isPublishedFile(site, file)) return 'withdrawn';
    return hasBecomeNoindex(site, file, modified) ? 'noindex' : 'published';
  } catch {
    // What cannot be read is not served either. The indexer reports why.
    return 'withdrawn';
  }
}

/** False for a change that leaves every row's standing as it was, such as an edit to a style sheet. */
export function mayChangeStanding(site: Site, path: string): boolean {
  const isAsset = isWithin(path, site.options.webcontent) && !site.folder.sources.isPage(path);
  return !isAsset || !isPublishedFile(site, path);
}
