// The commands that ask the user for one thing, ask the server, and show its answer.

import * as vscode from 'vscode';

import { EXTENSIONS, fileName, glob } from './documents';
import { inert } from './messages';
import type { Block, Question } from './protocol';
import type { Server } from './server';

const MAX_FILES_OFFERED = 500;

export async function listWords(server: Server, document: vscode.TextDocument): Promise<void> {
  const length = await vscode.window.showInputBox({
    prompt: 'List the words up to which length?',
    value: '6',
    validateInput: (typed) => (/^\s*\d{1,9}\s*$/.test(typed) ? undefined : 'Expected a whole number.'),
  });
  if (length === undefined) {
    return;
  }
  const blocks = await ask(server, document, 'Listing words', { view: 'words', maxLength: Number(length) });
  const content = texts(blocks, 'code').join('');
  if (content !== '') {
    const list = await vscode.workspace.openTextDocument({ content, language: 'plaintext' });
    await vscode.window.showTextDocument(list, vscode.ViewColumn.Beside);
  }
  void vscode.window.showInformationMessage(texts(blocks, 'text').join(' '));
}

export async function compare(server: Server, document: vscode.TextDocument): Promise<void> {
  const other = await chooseOperand(document);
  if (other !== undefined) {
    await showComparison(server, document, { view: 'compare', other, explain: true });
  }
}

export async function compareWithSaved(server: Server, document: vscode.TextDocument): Promise<void> {
  await showComparison(server, document, { view: 'saved', explain: true });
}

async function showComparison(server: Server, document: vscode.TextDocument, question: Question): Promise<void> {
  const blocks = await ask(server, document, 'Comparing languages', question);
  // A notification would cut the reason off at its first line.
  const [, verdict = '', detail] = /^(.*?)(?:\n|: |$)([^]*)/.exec(texts(blocks, 'text').join('\n')) ?? [];
  const content = texts(blocks, 'code').join('');
  const buttons = content === '' ? [] : ['Show the Steps'];
  if (await vscode.window.showInformationMessage(verdict, { modal: true, detail }, ...buttons)) {
    const steps = await vscode.workspace.openTextDocument({ content, language: 'plaintext' });
    await vscode.window.showTextDocument(steps, vscode.ViewColumn.Beside);
  }
}

export async function savePicture(server: Server, document: vscode.TextDocument): Promise<void> {
  const beside = document.uri.with({ path: document.uri.path.replace(/(\.\w+)?$/, '.svg') });
  const filters = { SVG: ['svg'], Graphviz: ['dot', 'gv'] };
  const file = await vscode.window.showSaveDialog({ defaultUri: document.isUntitled ? undefined : beside, filters });
  if (!file) {
    return;
  }
  const format = /\.(dot|gv)$/i.test(file.path) ? 'dot' : 'svg';
  const blocks = await ask(server, document, 'Drawing', { view: 'picture', format });
  const picture = blocks.find((block) => block.kind === 'picture');
  if (picture?.format !== format) {
    throw new Error(`${texts(blocks, 'text').join(' ')} Save it under a name that ends in .dot.`);
  }
  await vscode.workspace.fs.writeFile(file, Buffer.from(picture.content));
  void vscode.window.showInformationMessage(inert(`Saved ${fileName(file)}.`));
}

/** A file's URI, or a `/regex/`. */
async function chooseOperand(document: vscode.TextDocument): Promise<string | undefined> {
  const files = await vscode.workspace.findFiles(glob(Object.keys(EXTENSIONS)), undefined, MAX_FILES_OFFERED);
  const browse = { label: '$(folder-opened) Another file…' };
  const regex = { label: '$(regex) A regular expression…' };
  const items: (vscode.QuickPickItem & { uri?: vscode.Uri })[] = files
    .filter((uri) => uri.toString() !== document.uri.toString())
    .map((uri) => ({ label: vscode.workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
  items.push(browse, regex);
  const placeHolder = `Compare the language of ${fileName(document.uri)} with that of`;
  const chosen = await vscode.window.showQuickPick(items, { placeHolder });
  if (chosen === regex) {
    const typed = (await vscode.window.showInputBox({ prompt: 'A regular expression, such as (a|b)*aba' }))?.trim();
    return typed === undefined || /^\/.*\/$/.test(typed) ? typed : `/${typed}/`;
  }
  return (chosen === browse ? (await vscode.window.showOpenDialog())?.[0] : chosen?.uri)?.toString();
}

async function ask(server: Server, document: vscode.TextDocument, title: string, question: Question): Promise<Block[]> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  const view = await vscode.window.withProgress(options, (_, token) =>
    server.view(document, question, token).catch((error: unknown) => {
      throw token.isCancellationRequested ? new vscode.CancellationError() : error;
    }),
  );
  return view.blocks;
}

function texts(blocks: Block[], kind: 'text' | 'code'): string[] {
  return blocks.flatMap((block) => (block.kind === kind ? [block.text] : []));
}
