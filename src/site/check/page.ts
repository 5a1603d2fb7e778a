import { worded, type Wording } from '../../formats/wording.ts';
import { splitNamed } from '../files/folder.ts';
import { parentOf } from '../files/names.ts';
import { lineAt, SiteError } from '../files/site-error.ts';
import { findDateProblem } from '../pages/dates.ts';
import { expand, findDirectives, type Directives } from '../pages/directives.ts';
import { listAddresses, type LinkResolver } from '../pages/fragment.ts';
import { blankServerCode, DEEPEST_INCLUDE } from '../pages/includes.ts';
import type { Markup } from '../pages/markup.ts';
import { fieldsFor, type FieldName } from '../pages/metadata.ts';
import type { OldAddresses } from '../pages/moved-page.ts';
import type { PageSource, Variant } from '../pages/page-source.ts';
import type { Page } from '../pages/page.ts';
import type { Refusal } from '../publishing/reasons.ts';
import { linkResolver } from '../rendering/links.ts';
import { pageDirectives } from '../rendering/page-directives.ts';
import type { Site } from '../site.ts';
import { readPageMarkup } from '../sources/read.ts';
import { finding, fromError, withCause, type Finding } from './finding.ts';
import { explainBroken, findCheckedBaseUrl, findLikelyBasePath, isBroken } from './links.ts';
import { describeRefusal } from './omissions.ts';

/** A file by itself, without what is included in it, so that its lines are the ones an editor shows. */
interface Source {
  file: string;
  text: string;
  markup: Markup;
  hasServerCode: boolean;
  /** The line of the file for an offset in `text`. */
  findLine: (offset: number) => number | undefined;
}

/** One check of a whole site. */
export interface SiteCheck {
  site: Site;
  oldAddresses: OldAddresses;
  /** Is told of each broken link that would be right if the site were served under this path. */
  onBasePath: (path: string) => void;
  onPage: (page: Page) => void;
}

interface Reading extends SiteCheck {
  directives: Directives;
  resolve: LinkResolver;
}

const SERVER_COMMAND = /<!--#(echo|exec|flastmod|fsize|if|printenv)\s/g;

function readSource({ folder }: Site, file: string, { isIncluded } = { isIncluded: true }): Source {
  const type = folder.sources.typeOf(file);
  const [own, path] = [folder.read(file).text, isIncluded ? undefined : file];
  const traced = type.trace?.(own, path);
  const written = traced?.html ?? type.toHtml(own, path);
  const text = blankServerCode(written);
  const findLine = traced?.findLine ?? ((offset: number): number => lineAt(text, offset));
  return { file, text, markup: readPageMarkup(type, text, file), hasServerCode: text !== written, findLine };
}

function describeBroken(address: string, isImage: boolean, refusal: Refusal | undefined): Wording {
  const fault = isImage
    ? worded('problems.check.picture', `The image ${address} is missing.`, { address })
    : worded('problems.check.link', `The link to ${address} leads nowhere.`, { address });
  return refusal ? [fault, describeRefusal(refusal)] : fault;
}

function describeMissingInclude(site: Site, page: string, name: string): Wording {
  const refusal = [parentOf(page), site.options.webcontent]
    .map((from) => splitNamed(name, from))
    .map((segments) => segments && site.folder.explain(segments, ''))
    .find(Boolean);
  if (refusal)
    return [worded('problems.check.includes', `It includes ${name}.`, { name }), describeRefusal(refusal)];
  const detail = `It includes ${name}, which is missing or outside the site.`;
  return worded('problems.check.missingInclude', detail, { name });
}

function* checkContent(
  { site, oldAddresses, directives, resolve, onBasePath }: Reading,
  { file, text, markup, hasServerCode, findLine }: Source,
): Generator<Finding> {
  if (hasServerCode) {
    const wording = worded('problems.check.php', 'It has PHP in it, which is neither run nor shown.');
    yield finding('server-code', file, wording);
  }
  for (const { 1: command = '', index } of text.matchAll(SERVER_COMMAND)) {
    const written = `#${command}`;
    const detail = `The server-side command ${written} is not run. Only #include is.`;
    yield finding(
      'server-code',
      file,
      worded('problems.check.command', detail, { written }),
      findLine(index),
    );
  }
  for (const { name, written, offset } of findDirectives(text)) {
    if (directives(name) !== undefined) continue;
    const detail = `${written} is not a directive, so it is shown as text.`;
    const wording = worded('problems.check.directive', detail, { written });
    yield finding('unknown-directive', file, wording, findLine(offset));
  }
  for (const link of [...markup.head, ...markup.body].filter((part) => typeof part !== 'string')) {
    const isImage = link.element === 'img' || !['href', 'src', 'action'].includes(link.attribute);
    for (const address of listAddresses([link], directives)) {
      if (!isBroken(site, oldAddresses, resolve(address))) continue;
      const { target, refusal } = explainBroken(site, resolve(address));
      const message = describeBroken(address.replace(findCheckedBaseUrl(site), '/'), isImage, refusal);
      const basePath = address.startsWith('/') ? findLikelyBasePath(site, resolve(address)) : undefined;
      if (basePath) onBasePath(basePath);
      const kind = isImage ? 'broken-image' : 'broken-link';
      const found = finding(kind, file, message, findLine(link.offset));
      yield withCause(found, describeBroken(target, isImage, refusal));
    }
  }
}

function* checkHead(
  { site, oldAddresses, directives, resolve }: Reading,
  page: Page,
  { file, markup, findLine }: Source,
): Generator<Finding> {
  const { summary } = page;
  const report = (kind: Finding['kind'], name: FieldName, wording: Wording): Finding => {
    const field = fieldsFor(markup.fields, name).at(-1);
    return finding(kind, file, wording, field && findLine(field.start));
  };
  if (page.givenTitle === undefined && summary.kind !== 'home' && page.refreshTarget === undefined) {
    const found = finding('missing-title', file, `It has no title, so it is listed as "${summary.title}".`);
    yield withCause(found, worded('problems.check.noTitle', 'The page has no title.'));
  }
  const { dateText: date, webskin, sitemap } = summary;
  const problem = date && findDateProblem(date, site.options.dateOrder);
  if (problem)
    yield report('date', 'date', worded('problems.check.date', `The date "${date}" ${problem}.`, { date }));
  for (const name of ['thumbnail', 'banner'] as const) {
    const address = summary[name];
    if (!address || /^(?:none|default)$/i.test(address)) continue;
    if (!isBroken(site, oldAddresses, resolve(expand(address, directives)))) continue;
    const wording = worded('problems.check.picture', `The ${name} ${address} is missing.`, { address });
    yield report('broken-image', name, wording);
  }
  if (webskin && !site.skins.find(webskin)) {
    const wording = worded('problems.check.skin', `There is no skin "${webskin}".`, { name: webskin });
    yield report('unknown-skin', 'webskin', wording);
  }
  if (sitemap && !site.sitemap(sitemap)) {
    const wording = worded('problems.check.sitemap', `The sitemap ${sitemap} is missing.`, { name: sitemap });
    yield report('missing-file', 'sitemap', wording);
  }
  for (const { name, file: included, from, offset, isTooDeep } of page.includes) {
    if (included !== undefined && !isTooDeep) continue;
    const detail = `It includes ${name}, which is left out: it includes itself, or lies more than ${DEEPEST_INCLUDE} includes deep.`;
    const wording = isTooDeep
      ? worded('problems.check.deepInclude', detail, { name })
      : describeMissingInclude(site, from, name);
    yield finding(
      'missing-file',
      from,
      wording,
      (from === file ? findLine : readSource(site, from).findLine)(offset),
    );
  }
}

function* checkEncoding({ folder }: Site, file: string): Generator<Finding> {
  if (folder.sources.typeOf(file).canDeclareEncoding) return;
  const encoding = folder.readEncoding(file);
  if (encoding.startsWith('utf-')) return;
  const detail = `It is not in UTF-8, so its encoding was guessed to be ${encoding}. Save it as UTF-8.`;
  yield finding('encoding', file, worded('problems.check.encoding', detail, { encoding }));
}

export function* checkVariant(check: SiteCheck, source: PageSource, variant: Variant): Generator<Finding> {
  if (variant.file === undefined) return;
  const { site } = check;
  const baseUrl = findCheckedBaseUrl(site);
  try {
    const page = site.readPage(source, variant);
    check.onPage(page);
    const { summary } = page;
    const custom = site.aggregations.find(source.aggregation ?? '')?.directives.keys() ?? [];
    const visit = { baseUrl, skin: site.skins.default, options: {} };
    const emptied = Object.fromEntries([...custom].map((name) => [name, '']));
    const directives = pageDirectives(site, visit, summary, emptied);
    const baseHref = summary.baseHref && expand(summary.baseHref, directives);
    const resolve = linkResolver(site, baseUrl, summary.linkBase, baseHref);
    const reading = { ...check, directives, resolve };

    const fault = site.folder.sources.typeOf(variant.file).findFault?.(page.ownText, variant.file);
    if (fault) yield fromError('front-matter', fault);
    yield* checkEncoding(site, variant.file);
    const own = readSource(site, variant.file, { isIncluded: false });
    yield* checkContent(reading, own);
    for (const { file } of page.includes) if (file) yield* checkContent(reading, readSource(site, file));
    yield* checkHead(reading, page, own);
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    yield fromError('unreadable', error);
  }
}
