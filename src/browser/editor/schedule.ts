import { find } from '../dom/nodes.ts';

const MINUTE = 60_000;

/** As a `datetime-local` input writes it. */
function toLocalText(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

/** Without script the time to publish is in UTC. With it, it is in the writer's own zone. */
export function setUpSchedule(form: HTMLFormElement): void {
  const input = find<HTMLInputElement>(form, '[name="publishAt"]');
  const button = find(form, '[name="status"][value="published"]');
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  find<HTMLInputElement>(form, '[name="timeZone"]').value = timeZone;
  find(form, '[data-zone]').textContent = timeZone.replaceAll('_', ' ');
  if (input.dataset.instant) input.value = toLocalText(new Date(input.dataset.instant));

  const nameButton = (): void => {
    const isLater = new Date(input.value).getTime() > Date.now();
    button.textContent = (isLater ? button.dataset.later : button.dataset.now) ?? '';
  };
  input.addEventListener('input', nameButton);
  nameButton();
}
