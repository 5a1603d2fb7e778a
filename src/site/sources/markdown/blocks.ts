// Alerts, task lists and the alignment of cells. They are found after the blocks are parsed and before their text is.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';

const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n\s*|$)/i;
const TASK = /^\[([ x])\](?=\s)/i;

/** The text of the paragraph that opens the block at this index. */
function findOpeningText(tokens: Token[], index: number): Token | undefined {
  return tokens[index + 1]?.type === 'paragraph_open' ? tokens[index + 2] : undefined;
}

function markTask(item: Token, list: Token | undefined, text: Token | undefined): void {
  const [written, mark] = TASK.exec(text?.content ?? '') ?? [];
  if (!text || !written) return;
  const state = mark === ' ' ? 'aria-label="Incomplete task"' : 'aria-label="Completed task" checked';
  const box = `<input type="checkbox" class="task-list-item-checkbox" ${state} disabled>`;
  text.content = box + text.content.slice(written.length);
  item.attrSet('class', 'task-list-item');
  list?.attrSet('class', 'contains-task-list');
}

function markAlert(tokens: Token[], index: number): void {
  const [quote, paragraph, text, paragraphEnd, next] = tokens.slice(index, index + 5);
  const [written, name = ''] = ALERT.exec(findOpeningText(tokens, index)?.content ?? '') ?? [];
  if (!written || !quote || !paragraph || !text?.map || !paragraphEnd) return;
  const rest = text.content.slice(written.length);
  if (rest === '' && next?.type === 'blockquote_close') return;
  text.content = rest;
  text.map = [text.map[0] + 1, text.map[1]];
  paragraph.hidden = paragraphEnd.hidden = rest === '';
  quote.type = 'alert_open';
  quote.info = name.toLowerCase();
}

function alignCell(cell: Token): void {
  const style = cell.attrGet('style');
  if (style) cell.attrs = [['align', String(style).replace('text-align:', '')]];
}

function markBlocks({ tokens }: StateCore): void {
  const open: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'list_item_open') markTask(token, open.at(-1), findOpeningText(tokens, index));
    else if (token.type === 'blockquote_open') markAlert(tokens, index);
    else if (token.type === 'th_open' || token.type === 'td_open') alignCell(token);
    if (token.nesting === 1) open.push(token);
    else if (token.nesting === -1 && open.pop()?.type === 'alert_open') token.tag = 'div';
  }
}

export function useGitHubBlocks({ core, renderer }: MarkdownIt): void {
  core.ruler.before('inline', 'github_blocks', markBlocks);
  renderer.rules.alert_open = (tokens, index) => {
    const kind = tokens[index]?.info ?? '';
    const title = `<p class="markdown-alert-title">${kind.charAt(0).toUpperCase()}${kind.slice(1)}</p>`;
    return `<div class="markdown-alert markdown-alert-${kind}">\n${title}\n`;
  };
}
