/**
 * Each generator has its own signs for tabs and notes. These rewrite them, line by line and without looking at any
 * HTML, as the GitHub-flavoured Markdown that says the same.
 */

type Rewrite = (source: string) => string;

const ALERTS: Record<string, string> = {
  note: 'NOTE',
  info: 'NOTE',
  tip: 'TIP',
  warning: 'WARNING',
  danger: 'CAUTION',
};

const writeLabel = (label: string): string => `**${label}**\n\n`;
const dedent = (text: string): string => text.replace(/^ {4}/gm, '');

function writeAlert(kind: string, title: string | undefined, body: string): string {
  const text = `[!${ALERTS[kind]}]\n${title ? writeLabel(title) : ''}${body.trim()}`;
  return `${text.replace(/^/gm, '> ')}\n\n`;
}

/** A fence keeps its language, and its title becomes a label. Line numbers and highlights are only for show. */
function rewriteFences(source: string): string {
  return source.replace(/^```(\w+)(.*)$/gm, (_line, language: string, options: string) => {
    const title = /title="(.+?)"|^ \[(.+)\]$/.exec(options);
    return `${title ? writeLabel(title[1] ?? title[2] ?? '') : ''}\`\`\`${language}`;
  });
}

function rewriteMarkedLines(fence: string, code: string): string {
  if (!code.includes('[!code')) return fence;
  const lines = code.split('\n').map((line) => {
    const [, text, sign] = /^(.*)\/\/ \[!code ([+-])[+-]\]$/.exec(line) ?? [];
    return sign ? sign + text : ` ${line}`;
  });
  return `\`\`\`diff\n${lines.join('\n')}\n\`\`\``;
}

const vitepress: Rewrite = (source) =>
  rewriteFences(source)
    .replace(/^```\w+\n([^]*?)\n```$/gm, rewriteMarkedLines)
    .replace(/^::: ([\w-]+)(?: (.+))?\n([^]*?)^:::$/gm, (_all, kind: string, title: string, body: string) => {
      if (kind === 'code-group') return body;
      return kind === 'details' ? writeLabel(title) + body : writeAlert(kind, title, body);
    });

const docusaurus: Rewrite = (source) =>
  rewriteFences(source)
    .replace(/^<TabItem .*label="(.+)">$|^<summary>(.+)<\/summary>$/gm, (_all, tab, summary) =>
      writeLabel(tab ?? summary),
    )
    .replace(/^(?:import .*|<\/?(?:Tabs|TabItem|details)>)$/gm, '')
    .replace(/^:::(\w+)(?:\[(.+)\])?\n([^]*?)^:::$/gm, (_all, kind, title, body) =>
      writeAlert(kind, title, body),
    );

const mkdocs: Rewrite = (source) =>
  rewriteFences(source)
    .replace(/^=== "(.+)"\n((?: {4}.*\n|\n)+)/gm, (_all, label, body) => writeLabel(label) + dedent(body))
    .replace(/^(?:!!!|\?\?\?) (\w+)(?: "(.+)")?\n((?: {4}.*\n|\n)+)/gm, (_all, kind, title, body) =>
      writeAlert(kind, title, dedent(body)),
    );

const hugo: Rewrite = (source) =>
  rewriteFences(source)
    .replace(/\\\\[()]/g, '$')
    .replace(/^\{\{< tab "(.+)" >\}\}$/gm, (_all, label) => writeLabel(label))
    .replace(/^\{\{< \/?tabs? >\}\}$/gm, '')
    .replace(/^\{\{< hint (\w+)(?: "(.+)")? >\}\}([^]*?)\{\{< \/hint >\}\}/gm, (_all, kind, title, body) =>
      writeAlert(kind, title, body),
    );

export const DIALECTS: Record<string, Rewrite> = { vitepress, docusaurus, mkdocs, hugo };
