import * as vscode from 'vscode';
import type { PreviewTarget } from '../../../server/src/protocol';
import { type App, command } from '../app';
import { PreviewController } from './controller';

export function registerPreview(app: App): vscode.Disposable[] {
  const controller = new PreviewController(app);

  async function targetAtCursor(): Promise<PreviewTarget | null> {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return null;
    const { line, character } = editor.selection.active;
    return app.request('signpost/previewTarget', {
      uri: editor.document.uri.toString(),
      position: { line, character },
    });
  }

  async function previewShortcode({ content, url }: { content?: string; url?: string } = {}): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const selected = editor?.document.getText(editor.selection);
    content ??= selected && /\[.*\]/s.test(selected) ? selected : undefined;
    const atCursor = content === undefined ? await targetAtCursor() : null;
    if (atCursor?.subject.kind === 'shortcodes') return controller.open(atCursor);
    content ??= await vscode.window.showInputBox({ title: 'Preview Shortcode', placeHolder: '[gallery columns="2"]' });
    if (content) controller.open({ subject: { kind: 'shortcodes', content }, url });
  }

  async function previewPage({ url, method }: { url?: string; method?: string } = {}): Promise<void> {
    url ??= await vscode.window.showInputBox({
      title: 'Preview Page',
      prompt: 'A path or a URL of the site',
      value: (await targetAtCursor())?.url ?? '/',
    });
    if (url !== undefined) controller.open({ subject: { kind: 'page', method }, url });
  }

  return [
    controller,
    command('previewShortcode', previewShortcode),
    command('previewPage', previewPage),
    // A button in the editor's title passes the document's URI.
    command('openPreview', (target?: PreviewTarget | vscode.Uri) =>
      controller.open(target && 'subject' in target ? target : undefined),
    ),
  ];
}
