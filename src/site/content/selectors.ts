import { compile, type Options } from 'css-select';
import { isElement, readText, type ElementTest, type HtmlElement, type HtmlNode } from '../../html/tree.ts';

const adapter: Options<HtmlNode, HtmlElement>['adapter'] = {
  isTag: (node): node is HtmlElement => isElement(node) && node.name !== '',
  getAttributeValue: (element, name) => element.attributes[name],
  hasAttrib: (element, name) => Object.hasOwn(element.attributes, name),
  getChildren: (node) => (isElement(node) ? node.children : []),
  getName: (element) => element.name,
  getParent: (element) => element.parent ?? null,
  getSiblings: (node) => (isElement(node) && node.parent?.children) || [node],
  getText: readText,
  removeSubsets: (nodes) => nodes,
};

const compiled = new Map<string, ElementTest>();

export function compileSelector(selector: string): ElementTest {
  const test =
    compiled.get(selector) ?? compile<HtmlNode, HtmlElement>(selector, { adapter, cacheResults: false });
  compiled.set(selector, test);
  return test;
}
