// Keeps the parts of a page that have `data-live` up to date. The server draws them, as it did at first.

const EVENTS = ['upload', 'page', 'job', 'reset'];
const SETTLE_MS = 300;
const RECONNECT_MS = 3000;
const FOCUSABLE = 'a, button, [tabindex]';

function replacePart(part: Element, fresh: Element | null): void {
  if (!fresh || fresh.innerHTML === part.innerHTML) return;
  const focused = [...part.querySelectorAll(FOCUSABLE)].find((control) => control === document.activeElement);
  part.replaceChildren(...fresh.childNodes);
  const controls = [...part.querySelectorAll<HTMLElement>(FOCUSABLE)];
  controls.find((control) => control.outerHTML === focused?.outerHTML)?.focus();
}

async function redraw(): Promise<void> {
  const reply = await fetch(location.href, { headers: { accept: 'text/html' } });
  if (!reply.ok) throw new Error(reply.statusText);
  const fresh = new DOMParser().parseFromString(await reply.text(), 'text/html');
  for (const part of document.querySelectorAll('[data-live]'))
    replacePart(part, fresh.getElementById(part.id));
}

function follow(address: URL): void {
  let source: EventSource | undefined;
  let isStale = false;
  let isDrawing = false;

  async function catchUp(): Promise<void> {
    isStale = true;
    if (isDrawing) return;
    isDrawing = true;
    for (let wait = SETTLE_MS; isStale;) {
      await new Promise((resolve) => setTimeout(resolve, wait));
      isStale = false;
      const isDrawn = await redraw().then(
        () => true,
        () => false,
      );
      isStale ||= !isDrawn;
      wait = isDrawn ? SETTLE_MS : RECONNECT_MS;
    }
    isDrawing = false;
  }

  function connect(): void {
    source?.close();
    // A browser has six connections to a server, which tabs in the background would use up.
    if (document.hidden) return;
    const opened = new EventSource(address);
    source = opened;
    for (const type of EVENTS) {
      opened.addEventListener(type, ({ lastEventId }) => {
        address.searchParams.set('after', lastEventId);
        void catchUp();
      });
    }
    // It comes back by itself after a lost connection, but not after a 503.
    opened.addEventListener(
      'error',
      () => opened.readyState === EventSource.CLOSED && setTimeout(connect, RECONNECT_MS),
    );
  }

  document.addEventListener('visibilitychange', connect);
  connect();
}

const events = document.querySelector<HTMLMetaElement>('meta[name="variorum-events"]');
if (events) follow(new URL(events.content));
