// Turns each plain upload form into a queue with progress bars.
import { find, make } from './dom/nodes.ts';
import { UploadQueue } from './upload/queue.ts';
import { createSay, fetchPermit, type UploadPermit } from './upload/permit.ts';

function acceptDrops(form: HTMLFormElement, queue: UploadQueue): void {
  form.addEventListener('dragover', (event) => {
    event.preventDefault();
    form.toggleAttribute('data-dragging', true);
  });
  form.addEventListener('dragleave', () => form.removeAttribute('data-dragging'));
  form.addEventListener('drop', (event) => {
    event.preventDefault();
    form.removeAttribute('data-dragging');
    queue.add(event.dataTransfer?.files ?? []);
  });
}

/** Leaving the page would hide the reason for a refusal, so it waits until there is none to read. */
function submitAfter(queue: UploadQueue, form: HTMLElement | null): void {
  const isClean = queue.rows.every(({ state }) => state === 'stored' || state === 'cancelled');
  if (!(form instanceof HTMLFormElement) || !isClean || queue.stored.length === 0) return;
  for (const earlier of form.querySelectorAll('input[name="uploaded"]')) earlier.remove();
  for (const { id } of queue.stored)
    form.append(make('input', { type: 'hidden', name: 'uploaded', value: String(id) }));
  form.requestSubmit();
}

async function enhance(form: HTMLFormElement): Promise<void> {
  const { page = '', submits = '', words, permit: given } = form.dataset;
  const permit = given ? (JSON.parse(given) as UploadPermit) : await fetchPermit(page);
  if (!permit) return;
  const say = createSay(words);
  const part = (name: string): HTMLElement => find(form, `[data-part="${name}"]`);
  const chooser = find<HTMLInputElement>(form, 'input[type="file"]');

  const queue: UploadQueue = new UploadQueue(permit, {
    list: part('queue'),
    say,
    renewPermit: () => fetchPermit(page),
    mayOverwrite: () => find<HTMLInputElement>(form, 'input[name="overwrite"]').checked,
    onChange() {
      const { total, stored, rows } = queue;
      part('total').textContent = total > 0 ? say('total', { stored: stored.length, total }) : '';
      part('clear').hidden = rows.every((row) => row.isActive);
    },
    onEnd: () => permit.submitWhenDone && submitAfter(queue, document.getElementById(submits)),
  });
  const takeChosen = (): void => {
    queue.add([...(chooser.files ?? [])]);
    chooser.value = '';
  };

  chooser.addEventListener('change', takeChosen);
  part('clear').addEventListener('click', () => queue.clear());
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    queue.start();
  });
  window.addEventListener(
    'beforeunload',
    (event) => queue.rows.some((row) => row.isActive) && event.preventDefault(),
  );
  acceptDrops(form, queue);
  form.querySelector('[data-part="sign-in"]')?.remove();
  part('controls').hidden = false;
  part('start').hidden = permit.autoStart;
  form.toggleAttribute('data-ready', true);
  // Files may have been chosen before this script had loaded.
  takeChosen();
}

for (const form of document.querySelectorAll<HTMLFormElement>('form.v-upload')) void enhance(form);
