// Files that their owner may take for pages, and that are not.
import { worded } from '../../formats/wording.ts';
import type { Site } from '../site.ts';
import { walkFiles } from '../sources/choice.ts';
import { findPossibleType } from '../sources/sources.ts';
import { finding, type Finding } from './finding.ts';
import { adviseOnStrayHtml, explainNoPages } from './no-pages.ts';

/** A manual may well have a chapter called `uploads`. */
function* checkUploadFolders({ folder, options, sourceChoice }: Site): Generator<Finding> {
  if (!sourceChoice.hasMarkdown) return;
  const detail =
    'It is no page, because staff can upload Markdown files to its folder. The "uploads" setting can name another.';
  for (const path of walkFiles(folder, [options.webcontent])) {
    if (findPossibleType(path) && !folder.sources.isPage(path))
      yield finding('markdown', path, worded('problems.check.amongUploads', detail));
  }
}

export function* checkSources(site: Site): Generator<Finding> {
  yield* checkUploadFolders(site);
  const reason = explainNoPages(site);
  const stray = reason ? undefined : adviseOnStrayHtml(site);
  if (stray) yield finding('markdown', stray.file, stray.wording);
  if (!reason) return;
  const fault = worded('problems.check.noPages', 'The folder has no pages.');
  yield finding('no-pages', site.options.webcontent || '.', [fault, reason]);
}
