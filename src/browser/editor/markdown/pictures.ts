import { PictureDialog } from '../picture-dialog.ts';
import type { Surroundings } from '../surroundings.ts';
import { placePicture } from './picture-place.ts';

/** A relative address works wherever the file is read, as on GitHub. A new page has no folder to start from yet. */
function toWrittenAddress(address: string, { baseUrl, pageUrl }: Surroundings): string {
  if (!address.startsWith(baseUrl)) return address;
  const path = address.slice(baseUrl.length);
  if (pageUrl === baseUrl) return `/${path}`;
  const depth = pageUrl.slice(baseUrl.length).split('/').length - 1;
  return '../'.repeat(depth) + path;
}

function writePicture(alt: string, address: string): string {
  return `![${alt.replace(/[\\[\]<`*_&]/g, '\\$&')}](${address.replace(/[()]/g, '\\$&')})`;
}

function insert(source: HTMLTextAreaElement, text: string): void {
  // Only this old command makes a change that can be undone.
  if (document.execCommand('insertText', false, text)) return;
  source.setRangeText(text, source.selectionStart, source.selectionEnd, 'end');
  source.dispatchEvent(new Event('input', { bubbles: true }));
}

/** A picture that is chosen, dropped or pasted goes to the media library, and is written at the caret. */
export function setUpMarkdownPictures(
  source: HTMLTextAreaElement,
  button: HTMLElement,
  surroundings: Surroundings,
): void {
  const dialog = new PictureDialog(surroundings);
  // A text area has a caret at its start even if nobody has put one there.
  let isCaretPlaced = false;
  source.addEventListener('pointerdown', () => (isCaretPlaced = true));
  source.addEventListener('keydown', ({ key }) => {
    if (key !== 'Tab' && key !== 'Shift') isCaretPlaced = true;
  });

  async function add(file?: File): Promise<void> {
    const { button: pressed, alt, address } = await dialog.open(file);
    source.focus();
    if (pressed !== 'apply' || !address) return;
    const { value, selectionStart, selectionEnd } = source;
    const { start, end, before, after } = placePicture(
      value,
      isCaretPlaced ? [selectionStart, selectionEnd] : undefined,
    );
    source.setSelectionRange(start, end);
    insert(source, before + writePicture(alt, toWrittenAddress(address, surroundings)) + after);
  }

  async function receive(event: Event, transfer: DataTransfer | null): Promise<void> {
    const files = [...(transfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    for (const file of files) await add(file);
  }

  button.addEventListener('click', () => void add());
  source.addEventListener('drop', (event) => void receive(event, event.dataTransfer));
  source.addEventListener('paste', (event) => {
    // A spreadsheet's cells are copied both as text and as a picture.
    if (!event.clipboardData?.types.includes('text/plain')) void receive(event, event.clipboardData);
  });
}
