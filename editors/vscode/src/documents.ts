// Which documents the server is told about.

import * as vscode from 'vscode';

export const GRAMMAR = 'sentential-cfg';
export const YACC = 'sentential-yacc';
export const AUTOMATON = 'sentential-aut';
export const LANGUAGES = [GRAMMAR, YACC, AUTOMATON];

interface Extension {
  /** What its files become, if nobody else has given them a language. */
  language: string;
  /** Other kinds of file have it too, so the content is looked at first. */
  isShared?: true;
  /** Its files are served only in one of our languages. */
  needsLanguage?: true;
}

/** The manifest claims only `.aut`: of two extensions that claim one file, VS Code may pick either. */
export const EXTENSIONS: Record<string, Extension> = {
  aut: { language: AUTOMATON, needsLanguage: true },
  bnf: { language: GRAMMAR },
  cfg: { language: GRAMMAR, isShared: true, needsLanguage: true },
  ebnf: { language: GRAMMAR },
  y: { language: YACC },
  yy: { language: YACC, isShared: true },
};

export const SERVED_IN_ANY_LANGUAGE = Object.keys(EXTENSIONS).filter((name) => !EXTENSIONS[name]?.needsLanguage);

// Other schemes hold old or proposed versions of a file, whose problems would be listed twice.
export const SELECTOR = ['file', 'untitled'].flatMap((scheme) => [
  ...LANGUAGES.map((language) => ({ scheme, language })),
  { scheme, pattern: glob(SERVED_IN_ANY_LANGUAGE) },
]);

export function glob(extensions: string[]): string {
  return `**/*.{${extensions.join(',')}}`;
}

export function extensionOf(uri: vscode.Uri): Extension | undefined {
  return Object.entries(EXTENSIONS).find(([name]) => uri.path.toLowerCase().endsWith(`.${name}`))?.[1];
}

export function isOurs(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SELECTOR, document) > 0;
}

/** Whether it is served for its name alone. It may then be no grammar at all, as GameMaker's `.yy` files are JSON. */
export function isGuest(document: vscode.TextDocument): boolean {
  return !LANGUAGES.includes(document.languageId);
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}
