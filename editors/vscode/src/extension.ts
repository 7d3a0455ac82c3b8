// The entry point. The extension computes nothing about grammars: it asks the server, and shows the answers.

import * as vscode from 'vscode';

import { Detector } from './detection';
import { SERVED_IN_ANY_LANGUAGE, isOurs } from './documents';
import { inert, reason } from './messages';
import { Preview } from './preview';
import { Program } from './program';
import { compare, compareWithSaved, listWords, savePicture } from './questions';
import { Server } from './server';
import { StatusBar } from './status';
import { Transformer } from './transform';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { subscriptions } = context;
  const program = new Program(context);
  const server = (running = new Server(program, subscriptions));
  const transformer = new Transformer(server, subscriptions);
  new Detector(program, context.workspaceState, subscriptions);
  new StatusBar(server, subscriptions);
  // For the menus in the manifest.
  const extensions = SERVED_IN_ANY_LANGUAGE.map((name) => `.${name}`);
  void vscode.commands.executeCommand('setContext', 'sentential.extensions', extensions);

  const commands: Record<string, () => unknown> = {
    showPreview: () => Preview.show(server, context.extensionUri, activeDocument()),
    transform: () => transformer.propose(activeDocument()),
    applyTransformation: () => transformer.apply(),
    compare: () => compare(server, activeDocument()),
    compareWithSaved: () => compareWithSaved(server, activeDocument()),
    listWords: () => listWords(server, activeDocument()),
    savePicture: () => savePicture(server, activeDocument()),
    restartServer: () => server.restart(),
  };
  for (const [name, command] of Object.entries(commands)) {
    subscriptions.push(vscode.commands.registerCommand(`sentential.${name}`, () => reportingErrors(command)));
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function activeDocument(): vscode.TextDocument {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isOurs(document)) {
    throw new Error('Open a grammar or an automaton first.');
  }
  return document;
}

async function reportingErrors(command: () => unknown): Promise<void> {
  try {
    await command();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) {
      void vscode.window.showErrorMessage(inert(reason(error)));
    }
  }
}
