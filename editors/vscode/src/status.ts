// The status-bar item: a grammar's ambiguity verdict, or an automaton's summary.

import * as vscode from 'vscode';
import { CodeLensRequest } from 'vscode-languageclient/node';

import { fileName, isGuest, isOurs } from './documents';
import type { Status } from './protocol';
import type { Server } from './server';

const VERDICTS: Record<string, string> = {
  ambiguous: '$(warning) Ambiguous',
  unambiguous: '$(check) Unambiguous',
  settled: '$(check) Settled by precedence',
  unknown: '$(question) Ambiguity unknown',
};
/** Most searches end sooner, and the item should not flicker as one types. */
const PATIENCE_MILLISECONDS = 300;

export class StatusBar {
  private readonly item = vscode.window.createStatusBarItem('verdict', vscode.StatusBarAlignment.Right, 101);
  private readonly results = new WeakMap<vscode.TextDocument, Status & { summary?: string }>();
  private hasFailed = false;
  private waiting?: NodeJS.Timeout;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.ExtensionContext['subscriptions'],
  ) {
    this.item.name = 'Sentential';
    subscriptions.push(
      this.item,
      server.onStatus((status) => void this.record(status)),
      vscode.window.onDidChangeActiveTextEditor(() => this.render()),
      vscode.workspace.onDidOpenTextDocument(() => this.render()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isOurs(document)) {
          clearTimeout(this.waiting);
          this.waiting = setTimeout(() => this.render(), PATIENCE_MILLISECONDS);
        }
      }),
      new vscode.Disposable(() => clearTimeout(this.waiting)),
    );
    this.render();
  }

  private async record(status: Status | undefined): Promise<void> {
    this.hasFailed = status === undefined;
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === status?.uri);
    if (status && document) {
      const lenses = await this.server
        .client()
        .then((client) => client.sendRequest(CodeLensRequest.type, { textDocument: { uri: status.uri } }))
        .catch(() => null);
      if (status.version !== document.version) {
        return;
      }
      this.results.set(document, { ...status, summary: lenses?.[0]?.command?.title });
    }
    this.render();
  }

  private render(): void {
    const document = vscode.window.activeTextEditor?.document;
    const result = document && this.results.get(document);
    if (!document || !isOurs(document) || (isGuest(document) && result && !result.summary)) {
      this.item.hide();
      return;
    }
    this.item.command = this.hasFailed ? 'sentential.restartServer' : 'sentential.showPreview';
    if (this.hasFailed) {
      this.item.text = '$(error) Sentential';
      this.item.tooltip = 'The server is not running. Click to start it again.';
    } else if (result?.version === document.version) {
      const verdict = VERDICTS[result.verdict ?? ''];
      const caveat = verdict && result.assumptions.length > 0 ? ', as read' : '';
      this.item.text = (verdict ?? result.summary ?? 'Sentential') + caveat;
      this.item.tooltip = [
        `${fileName(document.uri)}: ${result.summary ?? 'nothing to analyse'}`,
        ...result.assumptions.map((clause) => `Assumed: ${clause}.`),
        'Click to open the preview.',
      ].join('\n');
    } else {
      this.item.text = '$(loading~spin) Analysing';
      this.item.tooltip = 'Click to open the preview.';
    }
    this.item.show();
  }
}
