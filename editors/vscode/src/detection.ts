// Gives a language to the grammars that nobody else has claimed. `.cfg` is also the extension of configuration files,
// which the server's own reader tells from grammars.

import * as vscode from 'vscode';

import { LANGUAGES, extensionOf } from './documents';
import { PATH_SETTING, type Program } from './program';

/** What VS Code calls these files if nobody says otherwise. Any other language is somebody's choice. */
const DEFAULT_LANGUAGES = ['properties', 'ini', 'plaintext'];
const TYPING_PAUSE_MILLISECONDS = 400;

export class Detector {
  /** A change of language closes and reopens the same object, which is how one is noticed. */
  private readonly seen = new WeakSet<vscode.TextDocument>();
  /** Files that were only begun when they were opened, and are looked at again as they grow. */
  private readonly begun = new WeakSet<vscode.TextDocument>();
  private pause?: NodeJS.Timeout;
  private hasComplained = false;

  constructor(
    private readonly program: Program,
    private readonly memory: vscode.Memento,
    subscriptions: vscode.ExtensionContext['subscriptions'],
  ) {
    subscriptions.push(
      vscode.workspace.onDidOpenTextDocument((document) => void this.opened(document)),
      vscode.workspace.onDidSaveTextDocument((document) => void this.detect(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.begun.has(document)) {
          clearTimeout(this.pause);
          this.pause = setTimeout(() => void this.detect(document), TYPING_PAUSE_MILLISECONDS);
        }
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(PATH_SETTING)) {
          vscode.workspace.textDocuments.forEach((document) => void this.detect(document));
        }
      }),
      new vscode.Disposable(() => clearTimeout(this.pause)),
    );
    vscode.workspace.textDocuments.forEach((document) => void this.opened(document));
  }

  private async opened(document: vscode.TextDocument): Promise<void> {
    if (!extensionOf(document.uri)) {
      return;
    }
    if (this.seen.has(document)) {
      await this.memory.update(choiceKey(document), LANGUAGES.includes(document.languageId) ? undefined : true);
    } else {
      this.seen.add(document);
      await this.detect(document);
    }
  }

  private isUnclaimed(document: vscode.TextDocument): boolean {
    const associations = vscode.workspace.getConfiguration('files', document).get<object>('associations', {});
    const matches = (glob: string): boolean =>
      vscode.languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0;
    return (
      this.seen.has(document) &&
      !document.isClosed &&
      DEFAULT_LANGUAGES.includes(document.languageId) &&
      !this.memory.get<boolean>(choiceKey(document)) &&
      !Object.keys(associations).some(matches)
    );
  }

  private async detect(document: vscode.TextDocument): Promise<void> {
    const extension = extensionOf(document.uri);
    if (!extension || !this.isUnclaimed(document)) {
      return;
    }
    const { version } = document;
    const answer = extension.isShared
      ? await this.program.run(['detect', '-'], document.getText()).catch(() => '')
      : 'grammar';
    if (answer === 'undecided') {
      this.begun.add(document);
      // A file that an edit creates is filled while it is being looked at.
      if (document.version !== version) {
        await this.detect(document);
      }
    } else if (answer === 'grammar' && this.isUnclaimed(document)) {
      await vscode.languages.setTextDocumentLanguage(document, extension.language);
    } else if (answer === '' && !this.hasComplained) {
      this.hasComplained = true;
      await this.program.verify();
    }
  }
}

/** Under this key it is remembered that the user gave the file another language. */
function choiceKey(document: vscode.TextDocument): string {
  return `other language: ${document.uri.toString()}`;
}
