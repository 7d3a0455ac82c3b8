// Which documents the server is told about.

import * as vscode from 'vscode';

export const GRAMMAR = 'sentential-cfg';
export const AUTOMATON = 'sentential-aut';

// Other schemes hold old or proposed versions of a file, whose problems would be listed twice.
export const SELECTOR = ['file', 'untitled'].flatMap((scheme) =>
  [GRAMMAR, AUTOMATON].map((language) => ({ scheme, language })),
);

export function isOurs(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}
