// Builds sentential.vsix for this platform, with the server inside.
//   --server FILE   packs this program instead of making a release build
//   --out FILE      writes the package there

import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { parseArgs } from 'node:util';

import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

const extension = path.resolve(import.meta.dirname, '..');
const project = path.resolve(extension, '../..');
const dist = path.join(extension, 'dist');

/** @returns {string} where Cargo put the program */
function buildServer() {
  const command = ['build', '--release', '--locked', '--bin', 'sentential', '--message-format=json-render-diagnostics'];
  const messages = execFileSync('cargo', command, {
    cwd: project,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return messages
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).executable)
    .findLast(Boolean);
}

const { values } = parseArgs({ options: { server: { type: 'string' }, out: { type: 'string' } } });
// npm runs scripts in the package's folder, and says where it was called from.
const caller = process.env.INIT_CWD ?? '.';
const server = values.server ? path.resolve(caller, values.server) : buildServer();

rmSync(dist, { recursive: true, force: true });
const common = { absWorkingDir: extension, outdir: dist, bundle: true, minify: true };
await build({ ...common, entryPoints: ['src/extension.ts'], platform: 'node', target: 'node20', external: ['vscode'] });
await build({ ...common, entryPoints: ['webview/preview.ts', 'webview/preview.css'], target: 'es2023' });
cpSync(path.join(project, 'syntaxes'), dist, { recursive: true, filter: (file) => path.basename(file) !== 'tests' });
copyFileSync(server, path.join(dist, process.platform === 'win32' ? 'sentential.exe' : 'sentential'));
copyFileSync(path.join(project, 'LICENSE'), path.join(extension, 'LICENSE'));

await createVSIX({
  cwd: extension,
  packagePath: values.out ? path.resolve(caller, values.out) : path.join(extension, 'sentential.vsix'),
  target: `${process.platform}-${process.arch === 'arm' ? 'armhf' : process.arch}`,
  dependencies: false,
  allowMissingRepository: true,
});
