// "Transform…": one of the server's rewriting actions, shown as a diff before it is applied.

import * as vscode from 'vscode';
import {
  CodeActionRequest,
  CodeActionResolveRequest,
  Command,
  type CodeAction,
  type LanguageClient,
} from 'vscode-languageclient/node';

import { fileName, isOurs } from './documents';
import { inert } from './messages';
import type { Server } from './server';

const SCHEME = 'sentential-result';
const KIND = 'refactor.rewrite';

interface Proposal {
  source: vscode.TextDocument;
  version: number;
  edit: vscode.WorkspaceEdit;
  /** The file that the edit writes: the source, or a new one beside it. */
  written: vscode.Uri;
  text: string;
}

export class Transformer {
  /** By the URI of the diff's right side. */
  private readonly proposals = new Map<string, Proposal>();
  private proposalsMade = 0;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.ExtensionContext['subscriptions'],
  ) {
    subscriptions.push(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => this.proposals.get(uri.toString())?.text,
      }),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        // A tab that moves to another group is closed in the old one.
        for (const uri of closed.flatMap((tab) => resultIn(tab) ?? []).filter((uri) => tabsOf(uri).length === 0)) {
          this.proposals.delete(uri.toString());
        }
      }),
    );
  }

  async propose(source: vscode.TextDocument): Promise<void> {
    const [client, version] = [await this.server.client(), source.version];
    const chosen = await choose(client, source);
    if (!chosen) {
      return;
    }
    const progress = { location: vscode.ProgressLocation.Window, title: chosen.title };
    const action = chosen.edit
      ? chosen
      : await vscode.window.withProgress(progress, () => client.sendRequest(CodeActionResolveRequest.type, chosen));
    const edit = await client.protocol2CodeConverter.asWorkspaceEdit(action.edit ?? {});
    const [written, edits] = edit.entries()[0] ?? [source.uri, []];
    const inPlace = written.toString() === source.uri.toString();
    const text = inPlace ? edited(source, edits) : edits.map(({ newText }) => newText).join('');
    if (inPlace && text === source.getText()) {
      void vscode.window.showInformationMessage(inert(`${action.title}: there is nothing to change.`));
      return;
    }

    const result = vscode.Uri.from({ scheme: SCHEME, path: written.path, query: String(++this.proposalsMade) });
    this.proposals.set(result.toString(), { source, version, edit, written, text });
    if (inPlace) {
      await vscode.languages.setTextDocumentLanguage(
        await vscode.workspace.openTextDocument(result),
        source.languageId,
      );
    }
    await vscode.commands.executeCommand('vscode.diff', source.uri, result, `${fileName(written)}: ${action.title}`);
    const question = `${action.title}: ${inPlace ? 'change' : 'create'} ${fileName(written)}?`;
    const answer = await vscode.window.showInformationMessage(inert(question), 'Apply', 'Discard');
    if (answer === 'Apply') {
      await this.apply(result);
    } else if (answer === 'Discard') {
      await vscode.window.tabGroups.close(tabsOf(result));
    }
  }

  async apply(result = resultIn(vscode.window.tabGroups.activeTabGroup.activeTab)): Promise<void> {
    const proposal = this.proposals.get(String(result));
    if (!result || !proposal) {
      throw new Error('That transformation is no longer on offer. Run "Sentential: Transform…" again.');
    }
    const { source, version, edit, written } = proposal;
    if (source.version !== version || !isOurs(source) || source.isClosed) {
      throw new Error(
        `${fileName(source.uri)} has changed since the diff was made. Run "Sentential: Transform…" again.`,
      );
    }
    this.proposals.delete(result.toString());
    if (!(await vscode.workspace.applyEdit(edit))) {
      throw new Error(`${fileName(written)} could not be written.`);
    }
    // Opened first, so that closing the diff does not ask whether to save.
    await vscode.window.showTextDocument(written, { preview: false });
    await vscode.window.tabGroups.close(tabsOf(result));
  }
}

async function choose(client: LanguageClient, document: vscode.TextDocument): Promise<CodeAction | undefined> {
  const converter = client.code2ProtocolConverter;
  const listed = await client.sendRequest(CodeActionRequest.type, {
    textDocument: converter.asTextDocumentIdentifier(document),
    range: converter.asRange(vscode.window.activeTextEditor?.selection ?? new vscode.Range(0, 0, 0, 0)),
    context: { diagnostics: [], only: [KIND] },
  });
  const items = (listed ?? [])
    .filter((action): action is CodeAction => !Command.is(action))
    .map((action) => ({
      label: action.title,
      description: action.kind?.slice(KIND.length + 1),
      detail: action.disabled && `Not possible: ${action.disabled.reason}`,
      action,
    }));
  if (items.length === 0) {
    throw new Error(`No transformation applies to ${fileName(document.uri)}.`);
  }
  const placeHolder = 'Choose a transformation. Its diff is shown before anything changes.';
  const action = (await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.action;
  if (action?.disabled) {
    throw new Error(`${action.title}: ${action.disabled.reason}.`);
  }
  return action;
}

function edited(document: vscode.TextDocument, edits: vscode.TextEdit[]): string {
  const original = document.getText();
  let [text, copied] = ['', 0];
  for (const { range, newText } of [...edits].sort((a, b) => a.range.start.compareTo(b.range.start))) {
    text += original.slice(copied, document.offsetAt(range.start)) + newText;
    copied = document.offsetAt(range.end);
  }
  return text + original.slice(copied);
}

function resultIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME ? input.modified : undefined;
}

function tabsOf(result: vscode.Uri): vscode.Tab[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter((tab) => resultIn(tab)?.toString() === result.toString());
}
