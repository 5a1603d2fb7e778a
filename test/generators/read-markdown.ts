import type { Nodes } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkMath from 'remark-math';
import remarkParse from 'remark-parse';
import { unified } from 'unified';

const parser = unified().use(remarkParse).use(remarkFrontmatter).use(remarkGfm).use(remarkMath);

/** VitePress keeps only MathML, so its TeX comes back with other spaces and with braces around single letters. */
const normaliseTex = (tex: string): string => tex.replace(/\s+/g, '').replace(/([_^])\{(\w)\}/g, '$1$2');

/** All that a node says beyond its children. A footnote is known by its place, since generators number them. */
function describe(node: Nodes, footnotes: string[]): unknown[] {
  switch (node.type) {
    case 'text':
      return [node.value.replace(/\s+/g, ' ')];
    case 'inlineCode':
    case 'html':
      return [node.value];
    case 'code':
      return [node.lang, node.meta, node.value];
    case 'math':
    case 'inlineMath':
      return [normaliseTex(node.value)];
    case 'heading':
      return [node.depth];
    case 'list':
      return [node.ordered, node.start];
    case 'table':
      return node.align ?? [];
    case 'link':
    case 'image':
      return [node.url];
    case 'footnoteReference':
    case 'footnoteDefinition':
      if (!footnotes.includes(node.identifier)) footnotes.push(node.identifier);
      return [footnotes.indexOf(node.identifier) + 1];
    default:
      return [];
  }
}

/** The syntax tree that remark reads, without the front matter, as one indented line for each node. */
export function readMarkdownTree(markdown: string): string {
  const footnotes: string[] = [];
  const write = (node: Nodes, margin: string): string[] => {
    if (node.type === 'yaml') return [];
    const line = `${margin}${node.type} ${JSON.stringify(describe(node, footnotes))}`;
    const children: Nodes[] = 'children' in node ? node.children : [];
    return [line, ...children.flatMap((child) => write(child, `${margin}  `))];
  };
  return write(parser.parse(markdown), '').join('\n');
}
