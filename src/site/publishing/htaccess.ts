import picomatch from 'picomatch';
import { joinNames, nameOf } from '../files/names.ts';
import { parseDirectives, type Directive } from '../hosting/apache/directives.ts';
import { compileRestricting, type NameMatcher } from './patterns.ts';
import type { Restriction } from './restriction.ts';

/** What one scope says of an anonymous reader. What it leaves out, it inherits. */
interface Access {
  passesRequire?: boolean;
  passesHost?: boolean;
  isEitherEnough?: boolean;
}

const CONDITIONAL = ['if', 'elseif', 'else'];
const REFUSING_STATUS = /^40[134]$/;
const REFUSING_FLAG = /[[,](?:f|forbidden|r=40[134])[,\]]/i;

function says({ words }: Directive, pattern: RegExp): boolean {
  return pattern.test(words.join(' '));
}

function isGrant(directive: Directive): boolean {
  if (directive.name === 'allow') return says(directive, /\ball\b/i);
  return directive.name === 'require' && says(directive, /^(?:all granted|ssl$|method .*\bGET\b)/i);
}

/** The directives that bear on a GET. A condition cannot be evaluated here, so it may restrict but not grant. */
function flatten(directives: Directive[]): Directive[] {
  return directives.flatMap((directive) => {
    const { name, children } = directive;
    if (name === 'limit') return says(directive, /\bGET\b/i) ? flatten(children) : [];
    if (name === 'limitexcept') return says(directive, /\bGET\b/i) ? [] : flatten(children);
    if (CONDITIONAL.includes(name)) return flatten(children).filter((child) => !isGrant(child));
    return name.startsWith('if') ? flatten(children) : directive;
  });
}

/** Undefined when nothing is required. Shutting a few addresses out is no restriction. */
function passesRequire(directives: Directive[], { needsAll }: { needsAll: boolean }): boolean | undefined {
  const results = flatten(directives).flatMap((directive) => {
    const { name, children } = directive;
    if (name === 'require') return says(directive, /^not /i) ? [] : isGrant(directive);
    if (name !== 'requireall' && name !== 'requireany') return [];
    return passesRequire(children, { needsAll: name === 'requireall' }) ?? [];
  });
  if (results.length === 0) return undefined;
  return needsAll ? results.every(Boolean) : results.some(Boolean);
}

function passesHost(directives: Directive[]): boolean | undefined {
  if (!directives.some(({ name }) => ['order', 'allow', 'deny'].includes(name))) return undefined;
  const order = directives.findLast(({ name }) => name === 'order');
  const allowsAll = directives.some((directive) => directive.name === 'allow' && isGrant(directive));
  const deniesAll = directives.some(
    (directive) => directive.name === 'deny' && says(directive, /(?:^| )all\b/i),
  );
  const deniesByDefault = order !== undefined && says(order, /^(?:allow|mutual)/i);
  return deniesByDefault ? allowsAll && !deniesAll : allowsAll || !deniesAll;
}

function readAccess(directives: Directive[]): Access {
  const satisfy = directives.findLast(({ name }) => name === 'satisfy');
  const needsCertificate = directives.some((one) => one.name === 'sslverifyclient' && says(one, /^require/i));
  return {
    passesRequire: needsCertificate ? false : passesRequire(directives, { needsAll: false }),
    passesHost: passesHost(directives),
    isEitherEnough: satisfy && says(satisfy, /^any/i),
  };
}

/** Later scopes override earlier ones. */
function isOpen(scopes: Access[]): boolean {
  const last = (key: keyof Access): boolean | undefined =>
    scopes.findLast((scope) => scope[key] !== undefined)?.[key];
  const passes = [last('passesRequire'), last('passesHost')].filter((result) => result !== undefined);
  if (passes.length === 0) return true;
  return last('isEitherEnough') ? passes.some(Boolean) : passes.every(Boolean);
}

function compileFiles({ name, words }: Directive): NameMatcher {
  const [first = '', second = ''] = words;
  if (name === 'filesmatch') return compileRestricting(first);
  if (first === '~') return compileRestricting(second);
  return picomatch(first || '*', { nocase: true, dot: true, nonegate: true });
}

/** Rewrites and redirects that end in a refusal. Those for some robots or referrers only are passed over. */
function readRefusals(directives: Directive[], address: string): NameMatcher[] {
  const refusals: NameMatcher[] = [];
  let conditions: Directive[] = [];
  for (const directive of directives) {
    const [first = '', second = '', flags = ''] = directive.words;
    if (directive.name === 'rewritecond') conditions.push(directive);
    if (directive.name === 'rewriterule') {
      const isForOutsiders = conditions.every((condition) =>
        says(condition, /^%\{REMOTE_(?:ADDR|HOST)\} !/i),
      );
      const isNegated = first.startsWith('!');
      const matches = compileRestricting(isNegated ? first.slice(1) : first);
      if (isForOutsiders && REFUSING_FLAG.test(flags)) refusals.push((path) => matches(path) !== isNegated);
      conditions = [];
    }
    if (!directive.name.startsWith('redirect') || !REFUSING_STATUS.test(first)) continue;
    const prefix = `^${second.replace(/\/$/, '').replace(/[^\w/]/g, '\\$&')}(?:/|$)`;
    const matches = compileRestricting(directive.name === 'redirectmatch' ? second : prefix);
    refusals.push((path) => matches(`/${joinNames(address, path)}`));
  }
  return refusals;
}

/** Reads Apache's access rules, of 2.2 and of 2.4. `address` is the path of the file's folder within the site. */
export function readHtaccess(text: string, address: string): Restriction {
  const directives = flatten(parseDirectives(text));
  const general = readAccess(directives);
  const scoped = directives
    .filter(({ name }) => name === 'files' || name === 'filesmatch')
    .map((section) => ({ matches: compileFiles(section), access: readAccess(flatten(section.children)) }));
  const refusals = readRefusals(directives, address);
  const isClosed = !isOpen([general]) && !scoped.some(({ access }) => isOpen([general, access]));
  return (path, isFolder) => {
    if (isFolder) return isClosed;
    const own = scoped.filter(({ matches }) => matches(nameOf(path))).map(({ access }) => access);
    return !isOpen([general, ...own]) || refusals.some((matches) => matches(path));
  };
}
