import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';

const extension = vscode.extensions.getExtension('wp-signpost.wp-signpost');
const fileAt = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const execute = vscode.commands.executeCommand;

async function cursorOn(name, text) {
  const document = await vscode.workspace.openTextDocument(fileAt(name));
  await vscode.window.showTextDocument(document);
  assert.ok(document.getText().includes(text), `${name} has ${text}`);
  return [document.uri, document.positionAt(document.getText().indexOf(text) + 2)];
}

const codesIn = (uri) => vscode.languages.getDiagnostics(uri).map(({ code }) => code.value);

describe('the extension, in an extension host', () => {
  afterEach(() => execute('workbench.action.revertAndCloseActiveEditor'));

  it('starts by itself on a WordPress site', () =>
    eventually(() => assert.ok(extension.isActive && extension.exports.isRunning)));

  it('registers every command that it contributes', async () => {
    const registered = await vscode.commands.getCommands();
    const contributed = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      contributed.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it('shows what a shortcode renders, then its attributes and its callback', async () => {
    const cursor = await cursorOn('content/welcome.html', '[sitemap depth');
    await eventually(async () => {
      const hovers = await execute('vscode.executeHoverProvider', ...cursor);
      const markdown = hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
      assert.match(markdown, /Opening Times[^]*depth[^]*class-page-lists\.php/);
      assert.doesNotMatch(markdown, /Raised Beds/);
    });
  });

  it('goes from a shortcode to its source', async () => {
    const found = await execute(
      'vscode.executeDefinitionProvider',
      ...(await cursorOn('content/welcome.html', '[page_link')),
    );
    assert.match((found[0].uri ?? found[0].targetUri).path, /garden-navigation/);
  });

  it('reports the mistakes in a file that is not open, and none elsewhere', async () => {
    const mistakes = fileAt('wp-content/plugins/mistakes.php');
    await eventually(() => {
      for (const id of ['rewrite/invalid-pattern', 'rewrite/missing-capture', 'rewrite/unregistered-query-var']) {
        assert.ok(codesIn(mistakes).includes(id), id);
      }
    });
    const serious = ({ source, severity }) => source === 'signpost' && severity <= vscode.DiagnosticSeverity.Warning;
    const faulty = vscode.languages.getDiagnostics().filter(([, diagnostics]) => diagnostics.some(serious));
    assert.deepEqual(
      faulty.map(([uri]) => uri.path),
      [mistakes.path],
    );
  });

  it('reports a broken rule as it is typed, and withdraws the report when it is fixed', async () => {
    const [uri, position] = await cursorOn('wp-content/plugins/garden-profiles/garden-profiles.php', '^gardeners');
    await vscode.window.activeTextEditor.edit((edit) => edit.insert(position, '('));
    await eventually(() => assert.ok(codesIn(uri).includes('rewrite/invalid-pattern')));
    await vscode.window.activeTextEditor.edit((edit) =>
      edit.delete(new vscode.Range(position, position.translate(0, 1))),
    );
    await eventually(() => assert.deepEqual(codesIn(uri), []));
  });

  it('notices a file that appears on disk', async () => {
    const plugin = "<?php /* Plugin Name: Late */ add_shortcode( 'late', '__return_empty_string' );";
    await vscode.workspace.fs.writeFile(fileAt('wp-content/mu-plugins/late.php'), Buffer.from(plugin));
    await eventually(async () => {
      const { shortcodes } = await extension.exports.request('signpost/inventory', {});
      assert.ok(shortcodes.some(({ tag }) => tag === 'late'));
    });
  });
});
