import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';

export interface HtmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  text: string;
  /** The elements within it, with this name and these attributes. `*` is any name. */
  all(name: string, attributes?: Record<string, string>): HtmlElement[];
  one(name: string, attributes?: Record<string, string>): HtmlElement | undefined;
}

const listChildren = (node: Tree.Node): Tree.Node[] => ('childNodes' in node ? node.childNodes : []);
const textOf = (node: Tree.Node): string =>
  'value' in node ? node.value : listChildren(node).map(textOf).join('');
const within = (node: Tree.Node): Tree.Node[] =>
  listChildren(node).flatMap((child) => ('tagName' in child ? [child, ...within(child)] : []));

function toElement(node: Tree.Node): HtmlElement {
  const all: HtmlElement['all'] = (name, attributes = {}) =>
    within(node)
      .filter((child) => name === '*' || child.nodeName === name)
      .map(toElement)
      .filter((child) => Object.entries(attributes).every(([key, value]) => child.attributes[key] === value));
  return {
    name: node.nodeName,
    attributes: Object.fromEntries(
      ('attrs' in node ? node.attrs : []).map(({ name, value }) => [name, value]),
    ),
    get text() {
      return textOf(node).replace(/\s+/g, ' ').trim();
    },
    all,
    one: (name, attributes) => all(name, attributes)[0],
  };
}

/** Reads a page as a browser does, with another parser than the one that pages are read with. */
export function readHtml(html: string): HtmlElement {
  return toElement(parse(html));
}
