// The real VS Code, as code-server in Chromium, with the packaged extension installed far from the checkout.

import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { chromium } from 'playwright-core';

/** In milliseconds. Only a failing test waits this long. */
const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 90) * 1000;
const CODE_SERVER = path.join(import.meta.dirname, 'node_modules/code-server/out/node/entry.js');

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
};

export async function eventually(check, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(100);
    }
  }
}

function writeAll(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

function listening(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
    server.stdout.on('data', (chunk) => {
      log = (log + chunk).slice(-10_000);
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (host) {
        resolve(host);
      }
    });
  });
}

export class Workbench {
  root = mkdtempSync(path.join(tmpdir(), 'sentential-'));
  folder = path.join(this.root, 'grammars');
  /** What the browser has logged about content security policies. */
  violations = [];

  /** `neighbour` is what another extension contributes. */
  async start(vsix, files, settings = {}, neighbour = {}) {
    writeAll(this.folder, files);
    const manifest = { name: 'neighbour', publisher: 'test', version: '1.0.0', engines: { vscode: '^1.91.0' } };
    writeAll(this.root, {
      'extensions/test.neighbour-1.0.0/package.json': JSON.stringify({ ...manifest, contributes: neighbour }),
    });
    this.configure(settings);
    const inRoot = (name) => path.join(this.root, name);
    const env = {
      ...process.env,
      EXTENSIONS_GALLERY: '{}',
      XDG_CONFIG_HOME: inRoot('config'),
      XDG_DATA_HOME: inRoot('data'),
    };
    const common = [CODE_SERVER, '--user-data-dir', inRoot('user'), '--extensions-dir', inRoot('extensions')];
    execFileSync(process.execPath, [...common, '--install-extension', vsix], { env, stdio: 'pipe' });
    const flags = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check'];
    // In a process group of its own, so that its extension host and the language server end with it.
    this.server = spawn(process.execPath, [...common, ...flags], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const host = await listening(this.server);

    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
      // No name resolves, so nothing leaves this machine.
      args: ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 800 } });
    this.page.setDefaultTimeout(PATIENCE);
    this.page.on('console', (message) => {
      if (/Content Security Policy/.test(message.text()) && /default-src 'none'|style-src/.test(message.text())) {
        this.violations.push(message.text());
      }
    });
    await this.page.goto(`http://${host}/?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator('.explorer-item').first().waitFor();
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, 'SIGKILL');
    }
    rmSync(this.root, { recursive: true, force: true, maxRetries: 10 });
  }

  configure(settings) {
    writeAll(this.root, { 'user/User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) });
  }

  get editor() {
    return this.page.locator('.editor-group-container .monaco-editor[data-uri^="vscode-remote"]').first();
  }

  get preview() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  status(id) {
    return this.page.locator(`[id="${id}"]`);
  }

  notification(text) {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  async open(name) {
    await this.page.locator('.explorer-item').getByText(name, { exact: true }).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async lines(editor = this.editor) {
    // Lines are reused as they scroll, so their order in the page is not their order on the screen.
    return editor.locator('.view-lines:not(.line-delete) > .view-line').evaluateAll((lines) =>
      lines
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll('\u00a0', ' '))
        .filter((line) => line !== ''),
    );
  }

  /** Types into the quick input that is open, and picks the row with this text. */
  async pick(typed, row = typed) {
    await this.page.locator('.quick-input-widget input').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: row }).first().click();
  }

  async prompt(text) {
    await this.page
      .locator('.quick-input-widget')
      .locator(`input[placeholder*="${text}"], :text("${text}")`)
      .first()
      .waitFor();
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input').waitFor();
    await this.pick(`>${title}`, title);
  }

  /** Presses the keys one after another. */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }
}
