import type { Page } from 'playwright-core';

export class EditorPage {
  readonly #tab: Page;

  constructor(tab: Page) {
    this.#tab = tab;
  }

  async open(id: string): Promise<this> {
    await this.#tab.goto(`/admin/pages/${id}/edit`);
    return this;
  }

  field(label: string) {
    return this.#tab.getByLabel(label, { exact: true }).filter({ visible: true });
  }

  get text() {
    return this.#tab.locator('.v-text');
  }

  showSource(): Promise<void> {
    return this.#tab.getByRole('button', { name: 'HTML source' }).click();
  }

  /** Selects the word where it first stands, and types over it. */
  async replaceWord(word: string, typed: string): Promise<void> {
    await this.text.focus();
    await this.text.evaluate((root, wanted) => {
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.textContent!.includes(wanted));
      const at = walker.currentNode.textContent!.indexOf(wanted);
      getSelection()!.setBaseAndExtent(walker.currentNode, at, walker.currentNode, at + wanted.length);
    }, word);
    await this.#tab.keyboard.type(typed);
  }

  async paste(html: string): Promise<void> {
    await this.text.focus();
    await this.text.evaluate((root, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/html', pasted);
      root.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, html);
  }

  /** Clicks on the word where it first stands. */
  async clickWord(word: string, clickCount = 1): Promise<void> {
    await this.text.scrollIntoViewIfNeeded();
    await this.replaceWord(word, '');
    const { x, y } = await this.text.evaluate(() =>
      getSelection()!.getRangeAt(0).getBoundingClientRect().toJSON(),
    );
    await this.#tab.evaluate(() => getSelection()!.collapseToStart());
    await this.#tab.mouse.click(x + 3, y + 6, { clickCount });
  }

  async fill(values: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  /** Gives what the next page says of it. */
  async press(name: string): Promise<string> {
    await Promise.all([
      this.#tab.waitForEvent('load'),
      this.#tab.getByRole('button', { name, exact: true }).first().click(),
    ]);
    return this.#tab.getByRole('status').or(this.#tab.getByRole('alert')).innerText();
  }

  async preview(): Promise<Page> {
    const [opened] = await Promise.all([
      this.#tab.context().waitForEvent('page'),
      this.#tab.getByRole('button', { name: 'Preview' }).click(),
    ]);
    await opened.waitForLoadState();
    return opened;
  }
}
