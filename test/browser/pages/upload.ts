import type { CDPSession, Page } from 'playwright-core';
import type { Files } from '../../support/files.ts';

export class UploadPage {
  readonly #tab: Page;
  #devtools: CDPSession | undefined;

  constructor(tab: Page) {
    this.#tab = tab;
  }

  async open(target = 'files'): Promise<this> {
    await this.#tab.goto(`/admin/files/upload?target=${target}`);
    return this;
  }

  get rows() {
    return this.#tab.locator('.v-queue li');
  }

  row(name: string, state: string) {
    return this.#tab.locator(`.v-queue li[data-state="${state}"]`).filter({ hasText: name });
  }

  choose(files: Files): Promise<void> {
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    }));
    return this.#tab.getByLabel('Choose files').setInputFiles(chosen);
  }

  async drop(name: string, content: string): Promise<void> {
    const dataTransfer = await this.#tab.evaluateHandle(
      `(() => { const data = new DataTransfer(); data.items.add(new File([${JSON.stringify(content)}], ${JSON.stringify(name)})); return data; })()`,
    );
    await this.#tab.locator('.v-drop').dispatchEvent('drop', { dataTransfer });
  }

  press(name: string): Promise<void> {
    return this.#tab.getByRole('button', { name, exact: true }).click();
  }

  /** From 0 to 1. */
  async progress(name: string): Promise<number> {
    return Number(await this.#tab.getByRole('progressbar', { name }).getAttribute('value'));
  }

  /** In bytes a second, or -1 for no limit. */
  async limitSpeed(uploadThroughput: number): Promise<void> {
    this.#devtools ??= await this.#tab.context().newCDPSession(this.#tab);
    await this.#devtools.send('Network.enable');
    await this.#devtools.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  }
}
