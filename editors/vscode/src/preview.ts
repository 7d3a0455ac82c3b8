// The panel beside the file. It follows the active grammar or automaton, and passes the server's views to the webview.

import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

import { fileName, isOurs } from './documents';
import { reason } from './messages';
import type { FromWebview, Question, Target, ToWebview, View } from './protocol';
import type { Server } from './server';

const TYPING_PAUSE_MILLISECONDS = 150;

export class Preview {
  private static current?: Preview;

  private readonly subscriptions: vscode.Disposable[] = [];
  private readonly closing = new vscode.CancellationTokenSource();
  /** The parts that await an answer, each with whether it must then be asked for again. */
  private readonly pending = new Map<ToWebview['part'], boolean>();
  private typed: { word: string; show?: string } = { word: '' };
  private pause?: NodeJS.Timeout;

  static show(server: Server, extension: vscode.Uri, document: vscode.TextDocument): void {
    if (Preview.current) {
      Preview.current.follow(document);
      Preview.current.panel.reveal(undefined, true);
      return;
    }
    const dist = vscode.Uri.joinPath(extension, 'dist');
    const panel = vscode.window.createWebviewPanel(
      'sentential.preview',
      title(document),
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [dist], enableFindWidget: true },
    );
    Preview.current = new Preview(server, panel, document);
    panel.webview.html = page(panel.webview, dist);
  }

  private constructor(
    private readonly server: Server,
    private readonly panel: vscode.WebviewPanel,
    private document: vscode.TextDocument,
  ) {
    const followActive = (): void => {
      const active = vscode.window.activeTextEditor?.document;
      if (active && isOurs(active)) {
        this.follow(active);
      }
    };
    this.subscriptions.push(
      panel.webview.onDidReceiveMessage((message: FromWebview) => void this.receive(message)),
      panel.onDidDispose(() => this.dispose()),
      vscode.window.onDidChangeActiveTextEditor(followActive),
      // A grammar gets its language only after its editor has become active.
      vscode.workspace.onDidOpenTextDocument(followActive),
      vscode.workspace.onDidChangeTextDocument((change) => {
        if (change.document === this.document && change.contentChanges.length > 0) {
          this.refreshSoon();
        }
      }),
      server.onStatus((status) => {
        if (status?.uri === this.document.uri.toString()) {
          this.refreshSoon();
        }
      }),
    );
  }

  private dispose(): void {
    Preview.current = undefined;
    clearTimeout(this.pause);
    this.closing.cancel();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private follow(document: vscode.TextDocument): void {
    if (document !== this.document) {
      this.document = document;
      this.panel.title = title(document);
      this.refreshSoon();
    }
  }

  private async receive(message: FromWebview): Promise<void> {
    if (message.kind === 'ready') {
      await this.update('overview');
    } else if (message.kind === 'word') {
      this.typed = { word: message.word, show: message.show };
      await this.update('word');
    } else {
      await this.reveal(message.target);
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      // A hidden webview is thrown away, and asks anew when it is shown.
      if (this.panel.visible && !this.document.isClosed) {
        void Promise.all([this.update('overview'), this.update('word')]);
      }
    }, TYPING_PAUSE_MILLISECONDS);
  }

  /** A layout cannot be cancelled, so each part has one question out at a time, however fast the user types. */
  private async update(part: ToWebview['part']): Promise<void> {
    if (this.pending.has(part)) {
      this.pending.set(part, true);
      return;
    }
    do {
      this.pending.set(part, false);
      const view = await this.ask(part);
      if (this.closing.token.isCancellationRequested) {
        return;
      }
      void this.panel.webview.postMessage({ part, view } satisfies ToWebview);
    } while (this.pending.get(part));
    this.pending.delete(part);
  }

  private async ask(part: ToWebview['part']): Promise<View> {
    const empty: View = { version: this.document.version, blocks: [], targets: {}, wordViews: [] };
    if (part === 'word' && this.typed.word.trim() === '') {
      return empty;
    }
    const question: Question = part === 'word' ? { view: 'word', ...this.typed } : { view: 'overview' };
    return this.server
      .view(this.document, question, this.closing.token)
      .catch((error: unknown): View => ({ ...empty, blocks: [{ kind: 'text', text: reason(error) }] }));
  }

  private async reveal({ start, end }: Target): Promise<void> {
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === this.document);
    await vscode.window.showTextDocument(this.document.uri, {
      viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(start.line, start.character, end.line, end.character),
    });
  }
}

function title(document: vscode.TextDocument): string {
  return `Preview ${fileName(document.uri)}`;
}

/** The page holds nothing of the user's: that comes in messages, and is set as text. */
function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${address('preview.css')}">
</head>
<body>
  <header>
    <input id="typed" aria-label="Word" placeholder="Type a word, or ε" spellcheck="false" autocomplete="off">
    <select id="show" aria-label="What to show of the word" hidden></select>
  </header>
  <section id="word" aria-live="polite"></section>
  <main id="overview"></main>
  <script nonce="${nonce}" src="${address('preview.js')}"></script>
</body>
</html>`;
}
