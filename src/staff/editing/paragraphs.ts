// These only guess whether the typist meant HTML. A parser would take "<name>" in plain text for a tag.
const BLOCK =
  /<\/?(?:p|div|h[1-6]|[duo]l|li|table|pre|blockquote|section|article|figure|script|style|form|center)\b|<!--/i;
const TAG = /<\/?(?:a|b|i|u|em|strong|code|span|font|img|br|hr|su[bp]|small|abbr|cite|q)(?:\s[^<>]*)?\/?>/i;
const DIRECTIVE_ALONE = /^<%[^<>]*%>$/;

/** Text that was typed with no paragraphs of its own gets one for each stretch between blank lines. */
export function withParagraphs(typed: string): string {
  if (BLOCK.test(typed) || typed.trim() === '') return typed;
  const text = TAG.test(typed) ? typed : typed.replace(/&(?!#?\w+;)/g, '&amp;').replace(/<(?!%)/g, '&lt;');
  const paragraphs = text.trim().split(/\s*\n[ \t]*\n\s*/);
  const write = (lines: string): string =>
    DIRECTIVE_ALONE.test(lines) ? lines : `<p>${lines.replaceAll('\n', '<br>\n')}</p>`;
  return `\n${paragraphs.map(write).join('\n')}\n`;
}
