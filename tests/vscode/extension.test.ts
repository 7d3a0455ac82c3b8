// The packaged extension, used as a person would. SENTENTIAL_VSIX names the package.
// The workspace is untrusted until the last test, and its settings name a server that does not exist.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, afterEach, before, test } from 'node:test';

import { Workbench, eventually } from './workbench.ts';

const MARKUP = '<img/src=x>';
const FILES = {
  '.vscode/settings.json': JSON.stringify({ 'sentential.server.path': './missing/sentential' }),
  'sums.cfg': '# Sums\nE -> E + E | T\nT -> a | ( E )\n',
  'left.cfg': 'E -> E + a | a\n',
  'normal.cfg': 'S -> a S b | a b\n',
  'edited.cfg': 'S -> a S b | a b\n',
  'diff.cfg': 'S -> A | b\nA -> a\n',
  'names.cfg': 'S → aAb\nA → c | AS\n',
  'markup.cfg': `S -> "${MARKUP}" S | "${MARKUP}"\n`,
  'chosen.cfg': 'S -> a S | b\n',
  'associated.cfg': 'S -> a S | b\n',
  'new.cfg': '',
  'free.bnf': '<e> ::= <e> + <e> | a\n',
  'free.y': "%%\ne : e '+' 'a' | 'a' ;\n",
  'owned.ebnf': 'e = e, "+", e | "a" ;\n',
  'owned.yy': "%%\ne : e '+' e | 'a' ;\n",
  'sprite.yy': '{\n  "name": "sprite"\n}\n',
  'setup.cfg': '[metadata]\nname = demo\n',
  'ends.aut': '(START) |- p\np a p\np b p\np b q\nq -| (FINAL)\n',
};
const SETTINGS = { 'files.associations': { 'assoc*.cfg': 'ini' }, 'sentential.inlayHints.nullable': false };
const NEIGHBOUR = { languages: [{ id: 'neighbour', aliases: ['Neighbour'], extensions: ['.ebnf', '.yy'] }] };

const code = new Workbench();
const shows = (locator, pattern) => eventually(async () => assert.match(await locator.innerText(), pattern));
const language = (pattern) => shows(code.status('status.editor.mode'), pattern);
const hasLines = (expected, editor) => eventually(async () => assert.deepEqual(await code.lines(editor), expected));
const hasTexts = (locator, expected) =>
  eventually(async () =>
    assert.deepEqual(
      (await locator.allTextContents()).map((text) => text.trim()),
      expected,
    ),
  );

/** The item names its file, so that the verdict on the one that was open before does not count. */
async function verdict(name, expected) {
  const item = code.status('sentential.sentential.verdict');
  await item.locator(`[aria-label*="${name}:"]`).waitFor();
  await shows(item, expected);
}

async function openAnalysed(name, expected = /mbiguous/) {
  await code.open(name);
  await verdict(name, expected);
}

before(() => code.start(path.resolve(process.env.SENTENTIAL_VSIX), FILES, SETTINGS, NEIGHBOUR));
after(() => code.stop());
afterEach(async (context) => {
  if (!context.passed) {
    const screenshot = path.join(import.meta.dirname, `failed-${context.name.replace(/\W+/g, '-')}.png`);
    await code.page.screenshot({ path: screenshot });
    await code.press('Escape');
  }
});

test('a file that another extension owns keeps its language, and is served', async () => {
  for (const name of ['owned.ebnf', 'owned.yy']) {
    await openAnalysed(name, /Ambiguous/);
    await language(/Neighbour/);
    await code.editor.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
  }
  await code.command('Sentential: List Words');
  await code.prompt('up to which length');
  await code.press('Escape');
});

test('if it is no grammar, nothing is said', async () => {
  await code.open('sprite.yy');
  await code.status('sentential.sentential.verdict').waitFor({ state: 'hidden' });
  await openAnalysed('owned.ebnf', /Ambiguous/);
  await shows(code.status('status.problems'), /^\s*0\b/);
});

test('a file that nobody owns gets a language', async () => {
  await openAnalysed('free.bnf', /Ambiguous/);
  await language(/Context-Free Grammar/);
  await openAnalysed('free.y', /Unambiguous/);
  await language(/Yacc Grammar/);
  await code.press('Control+Home', 'Control+/');
  await hasLines(['/* %% */', "e : e '+' 'a' | 'a' ;"]);
});

test('a grammar is recognised, coloured, and marked ambiguous', async () => {
  await openAnalysed('sums.cfg', /Ambiguous/);
  await language(/Context-Free Grammar/);
  await code.editor.locator('.squiggly-warning').first().waitFor({ state: 'attached' });
  const colour = (text) =>
    code.editor
      .locator('.view-line span span', { hasText: text })
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  await eventually(async () =>
    assert.equal(new Set(await Promise.all([/Sums/, /^T$/, /^a$/, /->/].map(colour))).size, 4),
  );
});

test('hover explains the ambiguity, and gives FIRST', async () => {
  const hover = code.page.locator('.monaco-hover:not(.hidden)').first();
  await code.press('Control+Home', 'ArrowDown', 'Control+k', 'Control+i');
  await shows(hover, /FIRST: a, \(/);
  await code.press('Escape', ...Array(7).fill('ArrowRight'), 'Control+k', 'Control+i');
  await shows(hover, /\(E \+ E\) \+ E/);
  await code.press('Escape');
});

test('setup.cfg and a file that the user has associated keep their languages', async () => {
  for (const name of ['setup.cfg', 'associated.cfg']) {
    await code.open(name);
  }
  // By the time a later file has been claimed and analysed, these two have had their turn.
  await openAnalysed('left.cfg', /Unambiguous/);
  await code.open('setup.cfg');
  await language(/Properties|Ini/);
  assert.equal(await code.editor.locator('[class*="squiggly"]').count(), 0);
  await code.open('associated.cfg');
  await language(/Ini/);
});

test('a language that the user picks stays, also when the file is opened again', async () => {
  await openAnalysed('chosen.cfg');
  await code.status('status.editor.mode').click();
  await code.pick('Properties');
  await language(/Properties/);
  await code.command('View: Close Editor');
  await code.page.locator('.tab', { hasText: 'chosen.cfg' }).waitFor({ state: 'detached' });
  await code.open('chosen.cfg');
  await openAnalysed('names.cfg');
  await code.open('chosen.cfg');
  await language(/Properties|Ini/);
});

test('an empty file becomes a grammar as it is typed, and its comments toggle', async () => {
  await code.open('new.cfg');
  await language(/Properties|Ini/);
  await code.page.keyboard.insertText('S -> a S | b');
  await verdict('new.cfg', /Unambiguous/);
  await code.press('Control+/');
  await hasLines(['# S -> a S | b']);
});

test('the CNF action is applied', async () => {
  await openAnalysed('normal.cfg');
  await code.command('Refactor...');
  await code.page.locator('.action-widget').getByText('Chomsky').waitFor();
  // The menu ignores the mouse until that has moved.
  await code.page.mouse.move(5, 5);
  await code.page.mouse.move(9, 9);
  await code.page.locator('.action-widget').getByText('Chomsky').click();
  await hasLines(['S -> T_a S_1 | T_a T_b', 'S_1 -> S T_b', 'T_a -> a', 'T_b -> b']);
});

test('rename reaches into compact words', async () => {
  await openAnalysed('names.cfg');
  await code.press('Control+Home', 'ArrowDown', 'F2');
  await code.page.locator('.rename-box input:focus').fill('B');
  await code.press('Enter');
  await hasLines(['S → aBb', 'B → c | BS']);
});

test('Transform shows a diff, and changes the file only when that is accepted', async () => {
  await openAnalysed('diff.cfg');
  const propose = async () => {
    await code.command('Sentential: Transform');
    await code.prompt('Choose a transformation');
    await code.pick('Remove unit');
    await hasLines(['S -> a | b'], code.page.locator('.monaco-editor[data-uri^="sentential-result"]'));
  };
  await propose();
  await code.notification('change diff.cfg?').getByRole('button', { name: 'Discard' }).click();
  await code.page.locator('.tab', { hasText: 'Remove unit' }).waitFor({ state: 'detached' });
  await code.open('diff.cfg');
  await hasLines(['S -> A | b', 'A -> a']);
  await propose();
  await code.notification('change diff.cfg?').getByRole('button', { name: 'Apply' }).click();
  await code.page.locator('.tab', { hasText: 'Remove unit' }).waitFor({ state: 'detached' });
  await hasLines(['S -> a | b']);
});

test('Transform makes a new file for a result of another kind', async () => {
  await openAnalysed('ends.aut', /2 states/);
  await code.command('Sentential: Transform');
  await code.prompt('Choose a transformation');
  await code.pick('to-grammar');
  await code.notification('create ends').getByRole('button', { name: 'Apply' }).click();
  await verdict('ends.cfg', /Unambiguous/);
});

test('Compare gives a word that only one file has', async () => {
  await openAnalysed('sums.cfg');
  await code.command('Sentential: Compare');
  await code.prompt('Compare the language');
  await code.pick('left.cfg');
  const dialog = code.page.locator('.monaco-dialog-box');
  await shows(dialog, /Not equal[^]*`\(a\)` is in sums.cfg, but not in left.cfg/);
  await dialog.getByRole('button', { name: 'OK' }).click();
});

test('Compare with the Saved File proves an edit harmless, or gives a word', async () => {
  await openAnalysed('edited.cfg');
  const dialog = code.page.locator('.monaco-dialog-box');
  for (const [typed, answer] of [
    [' | a a b b', /Show the Steps[^]*Equal\./],
    [' | b', /Not equal[^]*`b` is in this text, but not in the saved file/],
  ]) {
    await code.press('Control+Home', 'End');
    await code.page.keyboard.insertText(typed);
    await code.command('Sentential: Compare with the Saved File');
    await shows(dialog, answer);
    await code.press('Escape');
    await dialog.waitFor({ state: 'detached' });
    await code.editor.locator('.view-line').first().click();
  }
  await code.command('View: Revert and Close Editor');
});

test('Save Picture writes the diagram', async () => {
  await openAnalysed('ends.aut', /2 states/);
  await code.command('Sentential: Save Picture');
  await eventually(async () =>
    assert.match(await code.page.locator('.quick-input-widget input').inputValue(), /ends\.svg$/),
  );
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await code.notification('Saved ends.svg').waitFor();
  assert.match(readFileSync(path.join(code.folder, 'ends.svg'), 'utf8'), /^<svg[^]*>q<\/text>/);
});

test('List Words lists them, after a restart of the server', async () => {
  await openAnalysed('left.cfg');
  await code.command('Sentential: Restart Server');
  await code.command('Sentential: List Words');
  await code.prompt('up to which length');
  await code.page.locator('.quick-input-widget input').fill('3');
  await code.press('Enter');
  await hasLines(['a', 'a + a'], code.page.locator('.monaco-editor[data-uri^="untitled"]'));
  await code.command('View: Revert and Close Editor');
});

test('the preview shows trees, tables and a typed word, and jumps to a rule', async () => {
  await openAnalysed('sums.cfg');
  await code.command('Sentential: Open Preview');
  const { preview } = code;
  await preview.locator('#overview svg .marked').first().waitFor({ state: 'attached' });
  await hasTexts(preview.locator('#overview .head text'), ['E', 'T']);
  await hasTexts(preview.locator('td.conflict'), ['E + E\nT', 'E + E\nT']);

  await preview.locator('#typed').fill('(a)');
  await hasTexts(preview.locator('#word .terminal text'), ['(', 'a', ')']);
  await preview.locator('#word .nonterminal', { hasText: 'T' }).first().click();
  await shows(code.status('status.editor.selection'), /Ln 3, Col 2 \(1 selected\)/);
  await preview.locator('#show').selectOption('cyk');
  await hasTexts(preview.locator('#word th'), ['length', '(', 'a', ')']);
  await preview.locator('#show').selectOption('tree');
  await preview.locator('#typed').fill('b');
  await shows(preview.locator('#word'), /Rejected/);
});

test('the preview follows edits and the active file, and shows markup as text', async () => {
  const { preview } = code;
  await code.editor.locator('.view-line').last().click();
  await code.press('Control+End');
  await code.page.keyboard.insertText('T -> b');
  await hasTexts(preview.locator('#word .terminal text'), ['b']);

  await code.open('ends.aut');
  await hasTexts(preview.locator('#overview .state text'), ['p', 'q']);
  await shows(preview.locator('#word'), /Accepted[^]*p, q/);

  await code.open('markup.cfg');
  await hasTexts(preview.locator('#overview .terminal text'), [MARKUP, MARKUP]);
  await preview.locator('#overview th', { hasText: MARKUP }).waitFor();
  assert.equal(await preview.locator('img').count(), 0);
  assert.deepEqual(code.violations, []);
});

test('a changed setting reaches the server', async () => {
  await code.page.locator('.explorer-item').getByText('.vscode').click();
  await code.open('settings.json');
  await code.press('Control+Home', 'ArrowRight');
  await code.page.keyboard.insertText('"sentential.inlayHints.first": true,');
  await code.press('Control+s');
  await code.open('sums.cfg');
  await shows(code.editor, /FIRST\s\{a,\s\(/);
});

test("once the workspace is trusted its server's path counts, and a missing server is explained", async () => {
  await code.status('status.workspaceTrust').click();
  await code.page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await shows(code.notification('cannot run its server').first(), /missing\/sentential[^]*Correct the setting/);
});
