// What a Markdown file's front matter means for its publication.
import { worded } from '../../../formats/wording.ts';
import { SiteError } from '../../files/site-error.ts';
import { splitFrontMatter } from './front-matter.ts';

const YES = '(?:true|yes|on|y|1)';
const NO = '(?:false|no|off|n|0)';
const IS_YES = new RegExp(`^${YES}$`, 'i');
const IS_NO = new RegExp(`^${NO}$`, 'i');
/** For front matter that cannot be parsed. It errs on the side of withholding. */
const SAYS_DRAFT = new RegExp(
  String.raw`\b(?:draft["']?[ \t]*[:=][ \t]*["']?${YES}|published["']?[ \t]*[:=][ \t]*["']?${NO})\b`,
  'i',
);
const JEKYLL_DRAFTS = /(?:^|\/)_drafts\//;

/** `text` need only reach to the end of the front matter. */
export function isDraft(text: string, path: string): boolean {
  if (JEKYLL_DRAFTS.test(path)) return true;
  if (!/draft|published/i.test(text)) return false;
  const { frontMatter } = splitFrontMatter(text);
  if (!frontMatter) return false;
  const { values, fault, innerRange } = frontMatter;
  const says = (key: string, answer: RegExp): boolean =>
    typeof values[key] === 'string' && answer.test(values[key].trim());
  if (says('draft', IS_YES) || says('published', IS_NO)) return true;
  return fault !== undefined && SAYS_DRAFT.test(text.slice(...innerRange));
}

export function findFrontMatterFault(text: string, path: string): SiteError | undefined {
  const fault = splitFrontMatter(text).frontMatter?.fault;
  if (!fault) return undefined;
  const detail = `Its front matter has a mistake, so some of it may be ignored. ${fault.message}.`;
  return new SiteError(path, worded('problems.fault.frontMatter', detail), { line: fault.line });
}
