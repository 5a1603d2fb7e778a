import { find } from '../../dom/nodes.ts';
import type { Say } from '../../upload/permit.ts';
import { renewSession } from '../session.ts';

/** The page's HTML, or why the server refuses it. With neither, the server could not be asked. */
interface PreviewAnswer {
  html?: string;
  refusal?: string;
}

async function fetchPreview(form: HTMLFormElement, signal: AbortSignal): Promise<PreviewAnswer> {
  if (!(await renewSession(form))) return {};
  const address = find<HTMLButtonElement>(form, '[formtarget]').formAction;
  const fields = [...new FormData(form)].flatMap(([name, value]) =>
    typeof value === 'string' ? [[name, value]] : [],
  );
  const post = (accept: string): Promise<Response> =>
    fetch(address, { method: 'POST', headers: { accept }, body: new URLSearchParams(fields), signal });
  const reply = await post('text/html');
  if (reply.ok) return { html: await reply.text() };
  // A browser is sent a whole error page, and a script just the reason.
  const problem = (await (await post('application/json')).json()) as { message?: string; detail?: string };
  return { refusal: problem.message ?? problem.detail };
}

/** The pane has no room for the site's header and menus, and its links would lead away from the preview. */
function keepToContent(page: Document): void {
  let part: Element | null = page.querySelector('main article') ?? page.querySelector('main');
  for (; part?.parentElement && part !== page.body; part = part.parentElement) {
    for (const other of part.parentElement.querySelectorAll(':scope > :not(link, style)'))
      if (other !== part) other.remove();
    part.parentElement.style.cssText = 'display: block; min-height: 0; margin: 0; padding: 0';
  }
  page.body.style.padding = '0.5rem 1rem';
  for (const active of page.querySelectorAll('script, meta[http-equiv]')) active.remove();
}

function followWithin(page: Document, event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link) return;
  event.preventDefault();
  const href = link.getAttribute('href') ?? '';
  if (href.startsWith('#')) page.getElementById(decodeURIComponent(href.slice(1)))?.scrollIntoView();
  else if (/^https?:/.test(link.href)) open(link.href, '_blank', 'noopener');
}

/** Shows the form's page as the server would send it. */
export class PreviewPane {
  readonly #form: HTMLFormElement;
  readonly #pane: HTMLElement;
  readonly #frame: HTMLIFrameElement;
  readonly #status: HTMLElement;
  readonly #say: Say;
  #request = new AbortController();

  constructor(form: HTMLFormElement, pane: HTMLElement, say: Say) {
    this.#form = form;
    this.#pane = pane;
    this.#frame = find(pane, 'iframe');
    this.#status = find(pane, '[data-status]');
    this.#say = say;
    this.#frame.addEventListener('load', () => {
      const page = this.#frame.contentDocument;
      page?.addEventListener('click', (event) => followWithin(page, event));
    });
  }

  async show(): Promise<void> {
    this.#request.abort();
    this.#request = new AbortController();
    const { signal } = this.#request;
    this.#pane.hidden = false;
    if (this.#frame.hidden) this.#tell(this.#say('previewing'), 'v-quiet');
    const { html, refusal } = await fetchPreview(this.#form, signal).catch((): PreviewAnswer => ({}));
    if (signal.aborted) return;
    this.#frame.hidden = html === undefined;
    if (html === undefined) return this.#tell(refusal ?? this.#say('noPreview'), 'v-wrong');
    const page = new DOMParser().parseFromString(html, 'text/html');
    keepToContent(page);
    this.#tell('', '');
    // A frame that is given another text adds a step to the browser's history, unless it is put in anew.
    this.#frame.remove();
    this.#frame.srcdoc = `<!doctype html>${page.documentElement.outerHTML}`;
    this.#pane.append(this.#frame);
  }

  hide(): void {
    this.#request.abort();
    this.#pane.hidden = true;
    this.#frame.hidden = true;
  }

  #tell(text: string, className: string): void {
    Object.assign(this.#status, { textContent: text, className });
  }
}
