// What a user does in the playground.
import fs from 'node:fs';
import { expect } from 'vitest';

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

export class Playground {
  /** Errors in the page, and requests to anywhere else. */
  mishaps = [];

  constructor(readonly page) {}

  static async open(browser, url) {
    const playground = new Playground(await browser.newPage({ viewport: { width: 1400, height: 900 } }));
    const { page, mishaps } = playground;
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()));
    page.on('request', (request) => request.url().includes(new URL(url).origin) || mishaps.push(request.url()));
    await page.goto(url);
    return playground;
  }

  reaches(status) {
    return eventually(() => this.page.textContent('#status')).toBe(status);
  }

  async edit(text) {
    await this.page.click('.cm-content');
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
    await this.reaches('Compiling…');
  }

  async run({ workers }) {
    await this.page.selectOption('#speed', 'Infinity');
    await this.page.selectOption('#workers', String(workers));
    await this.page.click('#run');
  }

  async savedLog() {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.click('#save-log')]);
    return fs.readFileSync(await download.path(), 'utf8');
  }
}
