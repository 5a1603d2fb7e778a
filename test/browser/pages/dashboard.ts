import type { Page } from 'playwright-core';

export class DashboardPage {
  readonly #tab: Page;

  constructor(tab: Page) {
    this.#tab = tab;
  }

  async open(): Promise<this> {
    await this.#tab.goto('/admin');
    return this;
  }

  panel(name: string) {
    return this.#tab.getByRole('region', { name });
  }

  job(name: string, state: string) {
    return this.panel('Jobs')
      .getByRole('listitem')
      .filter({ hasText: name })
      .filter({ has: this.#tab.getByText(state, { exact: true }) });
  }

  press(name: string): Promise<void> {
    return this.#tab.getByRole('button', { name }).click();
  }
}
