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
  private readonly pending = new Map<ToWebview['part'], vscode.CancellationTokenSource>();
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
    this.pending.forEach((source) => source.cancel());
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
      await this.update('overview', { view: 'overview' });
    } else if (message.kind === 'word') {
      this.typed = { word: message.word, show: message.show };
      await this.updateWord();
    } else {
      await this.reveal(message.target);
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      // A hidden webview is thrown away, and asks anew when it is shown.
      if (this.panel.visible && !this.document.isClosed) {
        void Promise.all([this.update('overview', { view: 'overview' }), this.updateWord()]);
      }
    }, TYPING_PAUSE_MILLISECONDS);
  }

  private updateWord(): Promise<void> {
    return this.update('word', this.typed.word.trim() === '' ? undefined : { view: 'word', ...this.typed });
  }

  /** Without a question, the part is emptied. An answer that a later question has overtaken is dropped. */
  private async update(part: ToWebview['part'], question?: Question): Promise<void> {
    this.pending.get(part)?.cancel();
    const source = new vscode.CancellationTokenSource();
    this.pending.set(part, source);
    const { token } = source;
    const view: View = { version: this.document.version, blocks: [], targets: {}, wordViews: [] };
    try {
      Object.assign(view, question && (await this.server.view(this.document, question, token)));
    } catch (error) {
      view.blocks.push({ kind: 'text', text: reason(error) });
    }
    if (!token.isCancellationRequested) {
      await this.panel.webview.postMessage({ part, view } satisfies ToWebview);
    }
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
