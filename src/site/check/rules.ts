// Names each rule of the site's last host that is not followed here.
import { worded } from '../../formats/wording.ts';
import { ifReadable, lineAt } from '../files/site-error.ts';
import { isWithin, joinNames } from '../files/names.ts';
import {
  dependsOnHost,
  isEngineOn,
  listHtaccessExamples,
  type HtaccessFile,
} from '../hosting/apache/htaccess.ts';
import { listHeaderExamples } from '../hosting/netlify/headers.ts';
import { listRedirectExamples } from '../hosting/netlify/redirects.ts';
import { RulePattern } from '../hosting/pattern.ts';
import { findOwnBaseUrl, findRuling } from '../hosting/redirects.ts';
import {
  escapePath,
  isRedirectStatus,
  RULE_FAULTS,
  type RuleExample,
  type UnfollowedRule,
} from '../hosting/rule.ts';
import { readExample, readSiteAddress, writePath } from '../hosting/site-address.ts';
import type { Site } from '../site.ts';
import { finding, withCause, type Finding } from './finding.ts';

/** Other hosts' files, and what shows that one holds rules. */
const UNREAD_FILES: Record<string, RegExp> = {
  'netlify.toml': /^\s*\[\[(?:redirects|headers)\]\]/m,
  'vercel.json': /"(?:redirects|rewrites|headers)"\s*:/,
  'staticwebapp.config.json': /"(?:routes|navigationFallback|globalHeaders)"\s*:/,
  'firebase.json': /"(?:redirects|rewrites|headers)"\s*:/,
  'web.config': /<(?:httpRedirect|rewrite|customHeaders)\b/i,
};

function toFinding({ file, line, fault, name }: UnfollowedRule): Finding {
  const say = (subject: string): ReturnType<typeof worded> =>
    worded('problems.check.rule', `${subject} is not followed, because ${RULE_FAULTS[fault]}.`);
  return withCause(finding('rule', file, say(name ?? 'This rule'), line), say(name ?? 'The rule'));
}

/** Tries an address that a rule is written for, and sees what becomes of it. */
function* tryExample(
  site: Site,
  { place, address, fillsTarget }: RuleExample,
  namesHost: boolean,
): Generator<UnfollowedRule> {
  if (address === undefined) return;
  const baseUrl = findOwnBaseUrl(site);
  const faults: UnfollowedRule[] = [];
  const ruling = findRuling(site, readExample(address, baseUrl), {
    baseUrl,
    onUnfollowed: (rule) => faults.push(rule),
  });
  if (ruling?.place === place) return;
  const own = faults.find(({ file, line }) => file === place.file && line === place.line);
  if (namesHost) yield { ...place, fault: 'host' };
  else if (own && !(own.fault === 'target' && fillsTarget)) yield own;
}

/** Apache reads a folder's file only for addresses in that folder. */
function overlaps(site: Site, start: string, folder: string): boolean {
  const path = writePath({ ...readExample(escapePath(start), findOwnBaseUrl(site)), isFolder: true });
  return path.startsWith(folder) || folder.startsWith(path);
}

function* checkHtaccess(site: Site, files: HtaccessFile[]): Generator<UnfollowedRule> {
  const file = files.at(-1) as HtaccessFile;
  const { aliases, rewrites = [] } = file;
  const judged = new Map<RuleExample['place'], UnfollowedRule['fault'] | undefined>();
  yield* file.unfollowed;
  for (const { place, from } of aliases) {
    if (from instanceof RulePattern && !from.isUsable) judged.set(place, 'pattern');
    if (typeof from === 'string' && !overlaps(site, from, file.folder.path)) judged.set(place, 'outside');
  }
  for (const { place, fault, pattern, status = 200 } of rewrites) {
    const isRefusal = status !== 410 && status !== 200 && !isRedirectStatus(status);
    const reason = isEngineOn(files)
      ? (fault ?? (pattern.isUsable || isRefusal ? undefined : 'pattern'))
      : 'engineOff';
    if (reason) judged.set(place, reason);
  }
  for (const [place, fault] of judged) if (fault) yield { ...place, fault };
  const byHost = new Set(rewrites.filter(dependsOnHost).map(({ place }) => place));
  for (const example of listHtaccessExamples(file))
    if (!judged.has(example.place)) yield* tryExample(site, example, byHost.has(example.place));
}

function* checkNetlifyFiles(site: Site): Generator<UnfollowedRule> {
  const { ruleFiles, addresses, routes } = site;
  for (const file of ruleFiles.redirects) {
    yield* file.unfollowed;
    for (const example of listRedirectExamples(file)) yield* tryExample(site, example, false);
  }
  for (const file of ruleFiles.headers) {
    yield* file.unfollowed;
    for (const { place, address = '' } of listHeaderExamples(file)) {
      const { segments, isFolder } = readSiteAddress(address);
      const hasOwnFolder =
        site.folder.findFolder(segments.slice(0, 1), site.options.webcontent) !== undefined;
      const isStaffs = routes.isClosed(segments) || (routes.isStaffs(segments) && !hasOwnFolder);
      if (isStaffs && !addresses.resolve(segments, isFolder)) yield { ...place, fault: 'route' };
    }
  }
}

function* checkFolder(site: Site, folder: string): Generator<UnfollowedRule> {
  const { ruleFiles, options, addresses } = site;
  const listing = site.folder.list(folder);
  const isTop = ruleFiles.tops.includes(folder);
  if (listing.findRuleFile('.htaccess')) {
    const files = ruleFiles.findHtaccess(isTop ? [] : addresses.underWebcontent(folder).split('/'));
    const count = files.findIndex((file) => file.home === folder) + 1;
    if (count > 0) yield* checkHtaccess(site, files.slice(0, count));
  }
  for (const name of isTop
    ? []
    : ['_redirects', '_headers'].flatMap((one) => listing.findRuleFile(one) ?? [])) {
    const file = joinNames(folder, name);
    // Generators copy the top one into each language's folder.
    if (ruleFiles.readText(file) !== ruleFiles.readText(joinNames(options.webcontent, name)))
      yield { file, line: 1, fault: 'nested' };
  }
  for (const [name, pattern] of Object.entries(UNREAD_FILES)) {
    const found =
      isTop || name === 'web.config'
        ? (listing.find(name, { isFolder: false }) ?? listing.findOmission(name))
        : undefined;
    const text = found ? ruleFiles.readText(found.path) : '';
    const offset = text.search(pattern);
    if (found && offset !== -1) yield { file: found.path, line: lineAt(text, offset), fault: 'unread' };
  }
  for (const { path, isFolder } of listing.entries)
    if (isFolder && isWithin(path, options.webcontent))
      yield* ifReadable(() => [...checkFolder(site, path)]) ?? [];
}

export function checkRules(site: Site): Finding[] {
  return ifReadable(() => [...checkNetlifyFiles(site), ...checkFolder(site, '')].map(toFinding)) ?? [];
}
