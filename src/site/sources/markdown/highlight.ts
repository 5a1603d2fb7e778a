import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { orElse } from '../../../formats/or-else.ts';

/** What is used of highlight.js. Its own types bring in those of the DOM. */
interface Highlighter {
  newInstance: () => Highlighter;
  registerLanguage: (name: string, define: (highlighter: Highlighter) => object) => void;
  highlight: (code: string, options: { language: string; ignoreIllegals: boolean }) => { value: string };
}

/** By grammar. highlight.js learns a grammar's other names only by loading it, and there are some 190. */
const OTHER_NAMES = {
  apache: 'apacheconf htaccess',
  bash: 'sh zsh ksh shellscript',
  c: 'h',
  clojure: 'clj edn',
  coffeescript: 'coffee',
  cpp: 'c++ cc cxx hpp',
  csharp: 'c# cs',
  diff: 'patch',
  django: 'jinja jinja2 liquid',
  dockerfile: 'docker',
  dos: 'bat batch cmd',
  elixir: 'ex exs',
  erlang: 'erl',
  fsharp: 'f# fs',
  go: 'golang',
  graphql: 'gql',
  handlebars: 'hbs mustache',
  haskell: 'hs',
  http: 'https',
  ini: 'toml cfg dotenv env',
  javascript: 'js jsx mjs cjs node',
  json: 'json5 jsonc jsonl jsonld',
  kotlin: 'kt kts',
  latex: 'tex',
  lisp: 'elisp emacs-lisp',
  makefile: 'make mk',
  markdown: 'md mdx',
  nginx: 'nginxconf',
  objectivec: 'objc objective-c',
  perl: 'pl',
  pgsql: 'postgres postgresql psql plpgsql',
  powershell: 'ps ps1 pwsh',
  protobuf: 'proto',
  python: 'py py3 python3',
  'python-repl': 'pycon',
  ruby: 'rb',
  rust: 'rs',
  shell: 'console shell-session shellsession sh-session terminal',
  sql: 'mysql sqlite',
  typescript: 'ts tsx mts cts',
  vbnet: 'vb',
  x86asm: 'asm nasm',
  xml: 'html xhtml svg rss atom xsl xslt xsd plist vue svelte',
  yaml: 'yml',
};
/** A prompt, as `console` has it. GitHub takes `shell` for a script, and highlight.js for a session. */
const PROMPT = /^\s{0,3}[$%>] /m;

const require = createRequire(import.meta.url);
const loaded = new Set<string>();
let grammars: Map<string, string> | undefined;
let highlighter: Highlighter | undefined;

function listGrammars(): Map<string, string> {
  const files = readdirSync(dirname(require.resolve('highlight.js/lib/languages/xml')));
  const own = files.flatMap((file) => /^([\w-]+)\.js$/.exec(file)?.[1] ?? []);
  const others = Object.entries(OTHER_NAMES).flatMap(([grammar, names]) =>
    names.split(' ').map((name) => [name, grammar] as const),
  );
  return new Map([...own.map((name) => [name, name] as const), ...others]);
}

/** The grammars that this one hands parts to. Where it would guess among all that are loaded, it is made not to. */
function settleInnerGrammars(definition: object): string[] {
  const parts = new Set<{ subLanguage?: string | string[] }>([definition]);
  const names: string[] = [];
  for (const part of parts) {
    const inner = [part.subLanguage ?? []].flat();
    if (part.subLanguage && inner.length === 0) delete part.subLanguage;
    names.push(...inner);
    for (const value of Object.values<unknown>(part))
      if (value && typeof value === 'object') parts.add(value);
  }
  return names;
}

/** With all that it needs, so that a page's colours do not depend on which pages were read before it. */
function load(into: Highlighter, grammar: string): void {
  if (loaded.has(grammar) || grammars?.get(grammar) !== grammar) return;
  loaded.add(grammar);
  const define = require(`highlight.js/lib/languages/${grammar}`) as (highlighter: Highlighter) => object;
  const definition = define(into);
  const inner = settleInnerGrammars(definition);
  into.registerLanguage(grammar, () => definition);
  for (const name of inner) load(into, name);
}

/** The code as HTML with `hljs-` spans. Undefined for a language that has no grammar. */
export function highlight(code: string, language: string): string | undefined {
  const name = language.toLowerCase();
  const grammar = (grammars ??= listGrammars()).get(name === 'shell' && !PROMPT.test(code) ? 'bash' : name);
  if (!grammar) return undefined;
  const ready = (highlighter ??= (require('highlight.js/lib/core') as Highlighter).newInstance());
  load(ready, grammar);
  return orElse(() => ready.highlight(code, { language: grammar, ignoreIllegals: true }).value, undefined);
}
