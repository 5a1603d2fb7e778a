import { worded } from '../../formats/wording.ts';
import type { Site } from '../site.ts';
import { walkFiles } from '../sources/choice.ts';
import { findDialect } from '../sources/dialects.ts';
import { finding, type Finding } from './finding.ts';

/** Names one published file of each kind, such as `.mdx`, that the owner of a Markdown site may take for pages. */
export function* checkDialects({ folder, options, sourceChoice }: Site): Generator<Finding> {
  if (!sourceChoice.hasMarkdown) return;
  const told = new Set<string>();
  for (const path of walkFiles(folder, [options.webcontent])) {
    const extension = findDialect(path);
    if (!extension || told.has(extension) || folder.rule.judgeContent(path)) continue;
    told.add(extension);
    const detail = `Files that end in ${extension} are not pages, and are served as they are. Only .md and .markdown are read.`;
    yield finding('markdown', path, worded('problems.check.dialect', detail, { extension }));
  }
}
