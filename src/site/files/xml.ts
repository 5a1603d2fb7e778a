import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { worded } from '../../formats/wording.ts';
import { lineAt, SiteError } from './site-error.ts';

/** Names are lower-cased and without prefix, since hand-edited files differ in both. */
export interface XmlNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  text: string;
  line: number;
}

type ParsedNode = Record<string | symbol, unknown>;

const plainName = (name: string): string => name.slice(name.indexOf(':') + 1).toLowerCase();
const POSITION = XMLParser.getMetaDataSymbol() as symbol;
const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  ignorePiTags: true,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
});

function toNodes(parsed: ParsedNode[], lineOf: (offset: number) => number): XmlNode[] {
  return parsed.flatMap((node) => {
    const name = Object.keys(node).find((key) => key !== ':@' && key !== '#text');
    if (name === undefined) return [];
    const content = node[name] as ParsedNode[];
    const attributes = Object.entries((node[':@'] ?? {}) as Record<string, string>);
    const text = content.map((child) => (child['#text'] as string | undefined) ?? '').join('');
    return {
      name: plainName(name),
      attributes: Object.fromEntries(attributes.map(([key, value]) => [plainName(key), value.trim()])),
      line: lineOf((node[POSITION] as { startIndex?: number } | undefined)?.startIndex ?? 0),
      children: toNodes(content, lineOf),
      text: text.replace(/\s+/g, ' ').trim(),
    };
  });
}

/** The root element. Throws, with the line, unless the document is well-formed. */
export function parseXml(source: string, file: string): XmlNode {
  // Editors leave blank lines before the declaration. Blanking it keeps every line where it was.
  const text = source.replace(/^\s*<\?xml[^>]*>/i, (declaration) => declaration.replace(/[^\n]/g, ''));
  const verdict = XMLValidator.validate(text);
  const refuse = (detail: string, line: number, cause?: unknown): SiteError =>
    new SiteError(file, worded('problems.fault.xml', detail), { line, cause });
  if (verdict !== true) throw refuse(`The XML is not well-formed: ${verdict.err.msg}`, verdict.err.line);
  let [reached, line] = [0, 1];
  const lineOf = (offset: number): number => {
    line += lineAt(text.slice(reached, offset), Infinity) - 1;
    reached = Math.max(reached, offset);
    return line;
  };
  try {
    const [root] = toNodes(parser.parse(text) as ParsedNode[], lineOf);
    if (root) return root;
  } catch (cause) {
    throw refuse(`The XML cannot be read: ${(cause as Error).message}`, 1, cause);
  }
  throw refuse('The XML has no root element.', 1);
}

/** The nearest descendants with one of these names. Unknown wrappers are passed through. */
export function descendants(node: XmlNode, ...names: string[]): XmlNode[] {
  return node.children.flatMap((child) =>
    names.includes(child.name) ? [child] : descendants(child, ...names),
  );
}

export function textOf(node: XmlNode, name: string): string | undefined {
  return descendants(node, name).at(-1)?.text || undefined;
}
