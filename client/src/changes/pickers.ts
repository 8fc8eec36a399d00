import * as vscode from 'vscode';
import type { Comparison } from '../../../server/src/protocol';
import type { App } from '../app';

type Choice = vscode.QuickPickItem & { readonly comparison?: Comparison };

export async function pickComparison(app: App): Promise<Comparison | undefined> {
  const { plugins } = await app.request('signpost/activePlugins', {});
  const choices: Choice[] = [
    { label: 'The last commit', description: 'HEAD', comparison: { ref: 'HEAD' } },
    { label: 'A branch, tag or commit…' },
    { label: 'What if this plugin is deactivated?', kind: vscode.QuickPickItemKind.Separator },
    ...plugins.map(({ name, file }) => ({
      label: `Without ${name}`,
      description: file,
      comparison: { without: file },
    })),
  ];
  const title = 'Compare URLs With';
  const picked = await vscode.window.showQuickPick(choices, { title, matchOnDescription: true });
  if (!picked || picked.comparison) return picked?.comparison;
  const ref = await vscode.window.showInputBox({ title, prompt: 'A git ref', placeHolder: 'origin/main' });
  return ref?.trim() ? { ref: ref.trim() } : undefined;
}

export async function pickUrlFile(current: string | undefined): Promise<Pick<Comparison, 'urlsFrom'> | undefined> {
  const title = 'Compare the URLs of a List, Sitemap or Access Log';
  if (current) {
    const [another, none] = ['Choose another file…', 'Compare only the site’s own URLs'];
    const picked = await vscode.window.showQuickPick([another, none], { title });
    if (picked !== another) return picked === none ? { urlsFrom: undefined } : undefined;
  }
  const [file] = (await vscode.window.showOpenDialog({ title, openLabel: 'Compare' })) ?? [];
  return file && { urlsFrom: file.fsPath };
}
