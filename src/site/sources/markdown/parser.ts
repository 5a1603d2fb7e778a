import { createRequire } from 'node:module';
import type { MarkdownIt } from 'markdown-it';
import { useAdmonitions } from './admonitions.ts';
import { useAutolinks } from './autolinks.ts';
import { useGitHubBlocks } from './blocks.ts';
import { useCode } from './code.ts';
import { useDirectives } from './directives.ts';
import { useFootnotes } from './footnotes.ts';
import { useLineNotes } from './lines.ts';
import { useStrikethrough } from './strikethrough.ts';

const EXTENSIONS = [
  useGitHubBlocks,
  useAdmonitions,
  useAutolinks,
  useStrikethrough,
  useFootnotes,
  useCode,
  useDirectives,
  useLineNotes,
];

const require = createRequire(import.meta.url);
let parser: MarkdownIt | undefined;

/** CommonMark with GitHub's extensions. It is made on first use, so that a site of HTML never loads it. */
export function loadParser(): MarkdownIt {
  if (parser) return parser;
  const create = require('markdown-it') as typeof import('markdown-it').default;
  parser = create({ html: true, linkify: true });
  for (const extend of EXTENSIONS) extend(parser);
  return parser;
}
