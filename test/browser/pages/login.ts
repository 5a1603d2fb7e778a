import type { Page } from 'playwright-core';
import { PASSWORD } from '../../support/staff.ts';

export class LoginPage {
  readonly #tab: Page;

  constructor(tab: Page) {
    this.#tab = tab;
  }

  get error() {
    return this.#tab.getByRole('alert');
  }

  async signIn(name: string, password = PASSWORD): Promise<void> {
    await this.#tab.getByLabel('User name').fill(name);
    await this.#tab.getByLabel('Password').fill(password);
    await Promise.all([
      this.#tab.waitForEvent('load'),
      this.#tab.getByRole('button', { name: 'Sign in' }).click(),
    ]);
  }
}
