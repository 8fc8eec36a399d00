import * as vscode from 'vscode';
import type { EngineStatus, Status } from '../../server/src/protocol';
import { type App, command } from './app';

const CORE_ORIGINS = {
  configured: 'from signpost.json',
  workspace: "the workspace's own",
  bundled: 'bundled',
} as const;
const MENU = [
  { label: '$(link) Test URL', command: 'signpost.testUrl' },
  { label: '$(open-preview) Open Preview to the Side', command: 'signpost.openPreview' },
  { label: '$(eye) Preview as This Page', command: 'signpost.previewAsPage' },
  { label: '$(eye-closed) Stop Previewing as a Page', command: 'signpost.clearPreviewPage' },
  { label: '$(database) Choose Site Content', command: 'signpost.chooseSite' },
  { label: '$(gear) Open signpost.json', command: 'signpost.openConfiguration' },
  { label: '$(refresh) Reindex', command: 'signpost.reindex' },
  { label: '$(output) Show Output', command: 'signpost.showOutput' },
];

export function registerStatusBar(app: App): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('signpost.status', vscode.StatusBarAlignment.Right);
  item.name = 'Signpost';
  item.command = 'signpost.showMenu';
  return [
    item,
    app.onDidChange((status) => {
      item.text = label(status);
      item.tooltip = tooltip(status);
      item.show();
    }),
    command('showMenu', async () => {
      const picked = await vscode.window.showQuickPick(MENU, { title: 'Signpost' });
      if (picked) await vscode.commands.executeCommand(picked.command);
    }),
  ];
}

function label({ indexing, engine, previewUrl }: Status): string {
  const icons = {
    starting: 'sync~spin',
    failed: 'warning',
    untrusted: 'shield',
    idle: 'milestone',
    stopped: 'milestone',
    ready: 'milestone',
  };
  const core = engine.core && `WP ${engine.core.version} (${engine.core.origin})`;
  const page = previewUrl && `as ${previewUrl.replace(/^https?:\/\/[^/]+/, '').replaceAll('$(', '\\$(') || '/'}`;
  return `$(${indexing ? 'sync~spin' : icons[engine.state]}) ${['Signpost', core, page].filter(Boolean).join(' · ')}`;
}

function tooltip({ indexing, site, engine, previewUrl }: Status): string {
  const content =
    site?.kind === 'sample'
      ? 'a sample site, as the workspace has no export'
      : site && `${site.title} (${site.kind} of ${site.home})`;
  return [
    indexing && 'Indexing…',
    content && `Content: ${content}`,
    `Previews: ${engineState(engine)}`,
    engine.core && `WordPress: ${engine.core.version}, ${CORE_ORIGINS[engine.core.origin]}`,
    previewUrl && `Current page: ${previewUrl}`,
  ]
    .filter(Boolean)
    .join('\n');
}

function engineState({ state, message }: EngineStatus): string {
  return {
    untrusted: 'off until you trust this workspace',
    idle: 'WordPress starts when one is needed',
    stopped: 'stopped until you ask for one',
    starting: 'WordPress is starting',
    ready: 'WordPress is running',
    failed: message ?? 'WordPress could not start',
  }[state];
}
