// The rules of an `.htaccess` file that send a request elsewhere. Those that restrict access are in `publishing/`.
import { parentOf } from '../../files/names.ts';
import { HTML_ENDING } from '../../pages/link-keys.ts';
import { RulePattern } from '../pattern.ts';
import {
  escapePath,
  type RuleExample,
  type RuleMatch,
  type RuleSubject,
  type UnfollowedRule,
} from '../rule.ts';
import { isAlias, matchAliases, readAlias, type AliasRule } from './aliases.ts';
import { namesHost, readCondition, type RewriteCondition, type RewriteScope } from './conditions.ts';
import { parseDirectives, type Directive } from './directives.ts';
import { readRewriteRule, runRewrites, type RewriteFolder, type RewriteRule } from './rewrites.ts';

export interface HtaccessFile {
  /** The folder that it lies in, from the site's root. */
  home: string;
  folder: RewriteFolder;
  aliases: AliasRule[];
  /** Undefined if it has no directive of mod_rewrite. The rules of the folder above then hold. */
  rewrites: RewriteRule[] | undefined;
  isEngineOn: boolean | undefined;
  /** What its `Options` say of `Indexes`. */
  allowsLists: boolean | undefined;
  /** Its `ErrorDocument 404`. */
  errorPage: RuleMatch | undefined;
  unfollowed: UnfollowedRule[];
}

/** Restrictions are followed by withholding. The rest ask for what Variorum does anyway. */
const NEEDS_NO_RULE = [
  /^(?:auth\w+|require\w*|order|allow|deny|satisfy|limit\w*|ssl\w+)$/,
  /^(?:filter\w+|mod_gzip\w+|browsermatch\w*|(?:add|set)outputfilter\w*|deflate\w+)$/,
  /^(?:adddefaultcharset|addcharset|fileetag|serversignature)$/,
  /^(?:check(?:spelling|caseonly)|xbithack|php_\w+|index\w+)$/,
];

const SETS_HEADERS = /^(?:header|expires\w+|addtype|forcetype)$/;

const needsNoRule = (name: string): boolean => NEEDS_NO_RULE.some((pattern) => pattern.test(name));

/** Every module is taken to be there. What other sections hold cannot be followed, and is named by `check`. */
function* flatten(directives: Directive[], onSkipped: (directive: Directive) => void): Generator<Directive> {
  const skipAll = (directive: Directive): void => {
    if (directive.children.length === 0) onSkipped(directive);
    else if (!needsNoRule(directive.name)) directive.children.forEach(skipAll);
  };
  for (const directive of directives) {
    const { name, words, children } = directive;
    if (name !== 'ifmodule' && children.length === 0) yield directive;
    else if (name !== 'ifmodule') skipAll(directive);
    else if (!words[0]?.startsWith('!')) yield* flatten(children, onSkipped);
  }
}

function changesNothing({ name, words }: Directive): boolean {
  if (name === 'directoryindex')
    return /^(?:index|default)\.\w+$/i.test(words.find((word) => HTML_ENDING.test(word)) ?? '');
  if (name === 'addtype')
    return words[0] === 'text/html' && words.slice(1).every((word) => /^\.?s?html?$/.test(word));
  if (name === 'addhandler') return words[0] === 'server-parsed';
  return needsNoRule(name);
}

/** `folder` is the path of the file's folder from the base URL, with a slash at both ends. */
export function readHtaccessFile(
  text: string,
  file: string,
  folder: string,
  baseUrl: string | undefined,
): HtaccessFile {
  const read: HtaccessFile = {
    home: parentOf(file),
    folder: { path: folder, base: undefined },
    aliases: [],
    rewrites: undefined,
    isEngineOn: undefined,
    allowsLists: undefined,
    errorPage: undefined,
    unfollowed: [],
  };
  const skip = (directive: Directive, fault: UnfollowedRule['fault']): void => {
    if (!changesNothing(directive))
      read.unfollowed.push({ file, line: directive.line, fault, name: directive.written });
  };
  let conditions: (RewriteCondition | UnfollowedRule['fault'])[] = [];
  for (const directive of flatten(parseDirectives(text), (inner) =>
    skip(inner, SETS_HEADERS.test(inner.name) ? 'move' : 'section'),
  )) {
    const { name, line, words } = directive;
    const [first = '', second = ''] = words;
    if (name.startsWith('rewrite')) read.rewrites ??= [];
    if (isAlias(directive)) {
      const alias = readAlias(directive, { file, line });
      if (typeof alias === 'string') skip(directive, alias);
      else if (alias) read.aliases.push(alias);
    } else if (name === 'rewriterule') {
      const rule = readRewriteRule(directive, { file, line }, conditions);
      if (baseUrl === undefined && dependsOnHost(rule)) rule.fault ??= 'host';
      read.rewrites?.push(rule);
      conditions = [];
    } else if (name === 'rewritecond') conditions.push(readCondition(directive));
    else if (name === 'rewriteengine') read.isEngineOn = first.toLowerCase() === 'on';
    else if (name === 'rewritebase') read.folder.base = first.replace(/\/*$/, '/');
    else if (name === 'errordocument' && first === '404' && /^\/\S*$/.test(second))
      read.errorPage = { place: { file, line }, status: 404, to: second, root: 'either', isForced: false };
    else if (name === 'options') {
      const sign = words
        .map((word) => /^([+-]?)indexes$/i.exec(word)?.[1])
        .findLast((one) => one !== undefined);
      if (sign !== undefined) read.allowsLists = sign !== '-';
      if (sign !== undefined && sign !== '-') skip({ ...directive, written: 'Options Indexes' }, 'listing');
    } else skip(directive, SETS_HEADERS.test(name) ? 'move' : 'unknown');
  }
  return read;
}

export function dependsOnHost({ conditions, substitution }: RewriteRule): boolean {
  return [substitution, ...conditions.map(({ text }) => text)].some(namesHost);
}

/** `files` are those on the way to a folder, from the top. */
export function allowsLists(files: HtaccessFile[]): boolean {
  return files.findLast((file) => file.allowsLists !== undefined)?.allowsLists ?? true;
}

export function isEngineOn(files: HtaccessFile[]): boolean {
  return files.findLast((file) => file.isEngineOn !== undefined)?.isEngineOn ?? false;
}

/**
 * In Apache's order: redirects by the rewrite rules of the deepest file that has any, then aliases from the deepest
 * file up, then a rewritten path.
 */
export function* matchHtaccess(
  files: HtaccessFile[],
  subject: RuleSubject,
  surroundings: Pick<RewriteScope, 'baseUrl' | 'isOnDisk'>,
): Generator<RuleMatch> {
  const deepest = isEngineOn(files) ? files.findLast((file) => file.rewrites) : undefined;
  const scope = { ...surroundings, subject, query: subject.query, ruleCaptures: [], conditionCaptures: [] };
  let rewritten: RuleMatch | undefined;
  for (const match of deepest?.rewrites ? runRewrites(deepest.rewrites, deepest.folder, scope) : []) {
    if (match.status === 200) rewritten = match;
    else yield match;
  }
  for (const { aliases } of files.toReversed()) yield* matchAliases(aliases, subject);
  if (rewritten) yield rewritten;
}

export function listHtaccessExamples({ folder, aliases, rewrites = [] }: HtaccessFile): RuleExample[] {
  const toAddress = (start: string, path: string | undefined): string | undefined =>
    path === undefined ? undefined : escapePath(start + path.replace(/^\//, ''));
  return [
    ...aliases.map(({ place, from }) => ({
      place,
      address: toAddress('/', from instanceof RulePattern ? from.findExample() : from),
      isExact: !(from instanceof RulePattern) || from.isExact,
      takesFolder: typeof from === 'string' && !/\.\w+$/.test(from),
    })),
    ...rewrites.map(({ place, pattern, substitution }) => ({
      place,
      fillsTarget: /^[^?]*[$%]/.test(substitution),
      address: toAddress(folder.path, pattern.findExample()),
      isExact: pattern.isExact,
    })),
  ];
}
