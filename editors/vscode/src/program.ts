// Finds the `sentential` program, and says what to do if it does not run.

import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';

import { inert, reason } from './messages';

export const PATH_SETTING = 'sentential.server.path';
const TIMEOUT_MILLISECONDS = 20_000;

export class Program {
  constructor(private readonly context: vscode.ExtensionContext) {}

  /** VS Code leaves out an untrusted workspace's value, since the manifest restricts the setting. */
  private get configured(): string {
    const value = vscode.workspace.getConfiguration().get(PATH_SETTING);
    return typeof value === 'string' ? value.trim() : '';
  }

  get command(): string {
    const configured = this.configured.replace(/^~(?=[\\/])/, () => homedir());
    if (configured === '') {
      return this.context.asAbsolutePath(process.platform === 'win32' ? 'dist/sentential.exe' : 'dist/sentential');
    }
    const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
    return folder && /[\\/]/.test(configured) ? path.resolve(folder.uri.fsPath, configured) : configured;
  }

  /** Where it runs. Windows looks for programs there, so it is never the workspace. */
  get folder(): string {
    return this.context.extensionPath;
  }

  /** What it prints, whatever its exit status. Rejects if it could not run to its end. */
  run(parameters: string[], input = ''): Promise<string> {
    return new Promise((resolve, reject) => {
      const options = { cwd: this.folder, timeout: TIMEOUT_MILLISECONDS };
      const child = execFile(this.command, parameters, options, (error, output) => {
        if (error && typeof error.code !== 'number') {
          reject(new Error(error.code === 'ENOENT' ? 'there is no such program' : error.message));
        } else {
          resolve(output.trim());
        }
      });
      // A program that ends without reading is reported above.
      child.stdin?.on('error', () => undefined).end(input);
    });
  }

  /** Whether it runs and is ours. If not, the user is told. */
  async verify(): Promise<boolean> {
    const problem = await this.run(['--version']).then(
      (version) => (version.startsWith('sentential ') ? undefined : 'it is another program'),
      (error: unknown) => reason(error),
    );
    if (problem !== undefined) {
      void this.complain(problem);
    }
    return problem === undefined;
  }

  private async complain(problem: string): Promise<void> {
    const advice = this.configured
      ? `Correct the setting ${PATH_SETTING}, or clear it to use the server inside the extension.`
      : `Build one with "cargo install --locked --path server" in Sentential's source, and set ${PATH_SETTING} to "sentential".`;
    const message = inert(`Sentential cannot run its server "${this.command}": ${problem}. ${advice}`);
    if (await vscode.window.showErrorMessage(message, 'Open Setting')) {
      await vscode.commands.executeCommand('workbench.action.openSettings', PATH_SETTING);
    }
  }
}
