// The language client. It starts with the first grammar or automaton, and again when the server's path changes.

import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type ClientCapabilities,
} from 'vscode-languageclient/node';

import { SELECTOR, isGuest, isOurs } from './documents';
import { PATH_SETTING, type Program } from './program';
import type { Question, Status, View } from './protocol';

/** That a file in another language is no grammar is not news to its author. */
function isForeign(uri: vscode.Uri, diagnostics: vscode.Diagnostic[]): boolean {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
  return document !== undefined && isGuest(document) && diagnostics.some(({ code }) => code === 'unsupported-format');
}

class Client extends LanguageClient {
  constructor(program: Program, outputChannel: vscode.LogOutputChannel) {
    const executable = { command: program.command, args: ['--stdio'], options: { cwd: program.folder } };
    super('sentential', 'Sentential', executable, {
      documentSelector: SELECTOR,
      outputChannel,
      initializationOptions: () => vscode.workspace.getConfiguration().get('sentential'),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, isForeign(uri, diagnostics) ? [] : diagnostics),
      },
    });
    this.registerFeature({
      fillClientCapabilities: (capabilities: ClientCapabilities) => {
        capabilities.experimental = { statusNotification: true };
      },
      initialize: () => undefined,
      getState: () => ({ kind: 'static' }),
      clear: () => undefined,
    });
  }
}

export class Server {
  private readonly output = vscode.window.createOutputChannel('Sentential', { log: true });
  private readonly statuses = new vscode.EventEmitter<Status | undefined>();
  /** Holds nothing if the program did not start. */
  private starting?: Promise<LanguageClient | undefined>;

  /** Fires when a document's searches end, and with nothing when the server fails to start. */
  readonly onStatus = this.statuses.event;

  constructor(
    private readonly program: Program,
    subscriptions: vscode.ExtensionContext['subscriptions'],
  ) {
    const startFor = (document: vscode.TextDocument): void => {
      if (isOurs(document)) {
        this.starting ??= this.start();
      }
    };
    subscriptions.push(
      this.output,
      this.statuses,
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(PATH_SETTING) && this.starting) {
          void this.restart();
        } else if (change.affectsConfiguration('sentential')) {
          void this.announceSettings();
        }
      }),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  async client(): Promise<LanguageClient> {
    const client = await (this.starting ??= this.start());
    if (!client?.isRunning()) {
      throw new Error('The server is not running. Check its path, and run "Sentential: Restart Server".');
    }
    return client;
  }

  async view(document: vscode.TextDocument, question: Question, token: vscode.CancellationToken): Promise<View> {
    const client = await this.client();
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return client.sendRequest<View>('sentential/view', { textDocument, ...question }, token);
  }

  async restart(): Promise<void> {
    this.starting = this.stop().then(() => this.start());
    await this.starting;
  }

  async stop(): Promise<void> {
    const client = await this.starting;
    // One that has crashed cannot be stopped, and need not be.
    await client?.dispose().catch(() => undefined);
  }

  /** Told of a change, the server asks for its settings. */
  private async announceSettings(): Promise<void> {
    const client = await this.starting;
    if (client?.isRunning()) {
      await client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
    }
  }

  private async start(): Promise<LanguageClient | undefined> {
    if (await this.program.verify()) {
      const client = new Client(this.program, this.output);
      client.onNotification('sentential/status', (status: Status) => this.statuses.fire(status));
      try {
        await client.start();
        return client;
      } catch {
        // The client has told the user.
      }
    }
    this.statuses.fire(undefined);
    return undefined;
  }
}
