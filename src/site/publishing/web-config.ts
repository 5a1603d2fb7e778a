import picomatch from 'picomatch';
import { orElse } from '../../formats/or-else.ts';
import { isWithin, looseName, nameOf } from '../files/names.ts';
import { descendants, parseXml, type XmlNode } from '../files/xml.ts';
import { EVERYTHING, NOTHING, type Restriction } from './restriction.ts';

/** The whole folder, or one `<location>`. */
interface Scope {
  path: string;
  /** For each of IIS's ways to restrict that the scope uses, whether an anonymous reader passes. */
  passes: Record<string, boolean | undefined>;
  filters: ((path: string) => boolean)[];
}

const MENTIONS_ACCESS = /<(?:authorization|ipSecurity|anonymousAuthentication|requestFiltering)\b/i;
const REFUSING_HANDLER = /Http(?:Forbidden|NotFound)Handler/i;

function readAttribute(node: XmlNode | undefined, name: string): string | undefined {
  return node?.attributes[name]?.toLowerCase();
}

function isOn(node: XmlNode | undefined, name: string): boolean | undefined {
  const value = readAttribute(node, name);
  return value === undefined ? undefined : value !== 'false';
}

function coversAnonymousGet(rule: XmlNode): boolean {
  const verbs = readAttribute(rule, 'verbs');
  return /[*?]/.test(readAttribute(rule, 'users') ?? '') && (!verbs || /get|\*/.test(verbs));
}

/** In ASP.NET's rules the first that fits decides. */
function passesAspNet(rules: XmlNode[]): boolean | undefined {
  const first = rules.find((rule) => ['allow', 'deny'].includes(rule.name) && coversAnonymousGet(rule));
  return first && first.name === 'allow';
}

/** In IIS's own rules a denial wins, and everyone is allowed until that rule is removed. */
function passesIis(rules: XmlNode[]): boolean | undefined {
  const added = rules.filter((rule) => rule.name === 'add' && coversAnonymousGet(rule));
  if (added.length > 0) return added.every((rule) => readAttribute(rule, 'accesstype') !== 'deny');
  const isRemoved = rules.some(
    (rule) => rule.name === 'clear' || (rule.name === 'remove' && coversAnonymousGet(rule)),
  );
  return isRemoved ? false : undefined;
}

function readFilters(node: XmlNode): Scope['filters'] {
  const added = (...lists: string[]): XmlNode[] =>
    descendants(node, ...lists).flatMap((list) => descendants(list, 'add'));
  const values = (rules: XmlNode[], name: string): string[] =>
    rules.flatMap((rule) => readAttribute(rule, name) || []);
  const segments = values(added('hiddensegments'), 'segment');
  const sequences = values(added('denyurlsequences'), 'sequence');
  const extensions = added('fileextensions');
  const listExtensions = ({ allowed }: { allowed: boolean }): string[] =>
    extensions.flatMap((rule) => (isOn(rule, 'allowed') === allowed ? values([rule], 'fileextension') : []));
  const denied = listExtensions({ allowed: false });
  const allowed = listExtensions({ allowed: true });
  const allowsUnlisted = isOn(descendants(node, 'fileextensions').at(-1), 'allowunlisted') ?? true;
  const handlers = added('handlers', 'httphandlers').filter((rule) =>
    REFUSING_HANDLER.test(readAttribute(rule, 'type') ?? ''),
  );
  const isHandled = picomatch(values(handlers, 'path'), { dot: true });
  return [
    (path) => path.split('/').some((segment) => segments.includes(segment)),
    (path) => sequences.some((sequence) => `/${path}`.includes(sequence)),
    (path) => denied.some((extension) => path.endsWith(extension)),
    (path) => !allowsUnlisted && !allowed.some((extension) => path.endsWith(extension)),
    (path) => isHandled(path) || isHandled(nameOf(path)),
  ];
}

function readScope(node: XmlNode): Scope {
  const last = (name: string): XmlNode | undefined => descendants(node, name).at(-1);
  const rules = descendants(node, 'authorization').flatMap(({ children }) => children);
  const written = readAttribute(node, 'path') ?? '';
  return {
    path: looseName(written)
      .split(/[\\/]/)
      .filter((name) => !['', '.', '~'].includes(name))
      .join('/'),
    passes: {
      aspNet: passesAspNet(rules),
      iis: passesIis(rules),
      address: isOn(last('ipsecurity'), 'allowunlisted'),
      anonymous: isOn(last('anonymousauthentication'), 'enabled'),
      policy: readAttribute(last('handlers'), 'accesspolicy')?.includes('read'),
    },
    filters: readFilters(node),
  };
}

function withoutLocations(node: XmlNode): XmlNode {
  return { ...node, children: node.children.filter(({ name }) => name !== 'location').map(withoutLocations) };
}

/** Later scopes override earlier ones. */
function isOpen(scopes: Scope[]): boolean {
  const stated = scopes
    .flatMap(({ passes }) => Object.entries(passes))
    .filter(([, passes]) => passes !== undefined);
  return [...new Map(stated).values()].every(Boolean);
}

/** Reads the access rules of IIS and ASP.NET. A broken file that speaks of access restricts everything. */
export function readWebConfig(text: string): Restriction {
  const document = orElse(() => parseXml(text, 'web.config'), undefined);
  if (!document) return MENTIONS_ACCESS.test(text) ? EVERYTHING : NOTHING;
  const scopes = [withoutLocations(document), ...descendants(document, 'location')]
    .map(readScope)
    .sort((a, b) => a.path.length - b.path.length);
  const findScopes = (path: string): Scope[] => scopes.filter((scope) => isWithin(path, scope.path));
  return (written, isFolder) => {
    const path = looseName(written);
    const own = findScopes(path);
    if (!isFolder) return !isOpen(own) || own.some(({ filters }) => filters.some((refuses) => refuses(path)));
    const inner = scopes.filter((scope) => isWithin(scope.path, path));
    return !isOpen(own) && !inner.some((scope) => isOpen(findScopes(scope.path)));
  };
}
