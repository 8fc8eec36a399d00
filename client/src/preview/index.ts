import * as vscode from 'vscode';
import type { PageEntry, PreviewTarget } from '../../../server/src/protocol';
import { type App, command } from '../app';
import { cursorOf } from '../pages/pick';
import { PreviewController } from './controller';
import { downloadWordPress } from './download';

/** A tree node's data, or a request from the URL tester. */
interface PageRequest {
  id?: number;
  url?: string;
  method?: string;
}

export function registerPreview(app: App): vscode.Disposable[] {
  const controller = new PreviewController(app);

  async function targetAtCursor(): Promise<PreviewTarget | undefined> {
    const editor = vscode.window.activeTextEditor;
    return editor && controller.targetAt(editor);
  }

  async function previewShortcode({ content, url }: { content?: string; url?: string } = {}): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const selected = editor?.document.getText(editor.selection);
    content ??= selected && /\[.*\]/s.test(selected) ? selected : undefined;
    const atCursor = content === undefined ? await targetAtCursor() : undefined;
    if (atCursor?.subject.kind === 'shortcodes') return controller.open(atCursor);
    content ??= await vscode.window.showInputBox({ title: 'Preview Shortcode', placeHolder: '[gallery columns="2"]' });
    if (content) controller.open({ subject: { kind: 'shortcodes', content }, url });
  }

  /** The button on a page's tab passes the document's URI. */
  async function previewPage(given: PageRequest | vscode.Uri = {}): Promise<void> {
    const { id, url, method }: PageRequest = given instanceof vscode.Uri ? ((await postOf(given)) ?? {}) : given;
    const asked = url ?? (await askForUrl());
    if (asked !== undefined) controller.open({ subject: { kind: 'page', method }, url: asked, post: id });
  }

  function postOf(uri: vscode.Uri): Promise<PageEntry | null> {
    const start = { line: 0, character: 0 };
    return app.request('signpost/pageAt', { location: { uri: uri.toString(), range: { start, end: start } } });
  }

  async function askForUrl(): Promise<string | undefined> {
    const editor = vscode.window.activeTextEditor;
    const page = editor && (await app.request('signpost/pageAt', { location: cursorOf(editor) }));
    return vscode.window.showInputBox({
      title: 'Preview Page',
      prompt: 'A path or a URL of the site',
      value: page?.url ?? '/',
    });
  }

  return [
    controller,
    command('previewShortcode', previewShortcode),
    command('downloadWordPress', () => downloadWordPress(app)),
    command('previewPage', previewPage),
    // An editor's context menu passes the document's URI.
    command('openPreview', async (given?: PreviewTarget | vscode.Uri) =>
      controller.open(given && 'subject' in given ? given : await targetAtCursor()),
    ),
  ];
}
