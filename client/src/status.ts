import * as vscode from 'vscode';
import type { EngineStatus, Status } from '../../server/src/protocol';
import type { App } from './app';

export function registerStatusBar(app: App): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('signpost.status', vscode.StatusBarAlignment.Right);
  item.name = 'Signpost';
  item.command = 'signpost.showSiteSummary';
  return [
    item,
    app.onDidChange((status) => {
      item.text = label(status);
      item.tooltip = tooltip(status);
      item.show();
    }),
  ];
}

function label({ indexing, engine, lacksTheme, previewUrl }: Status): string {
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
  return `$(${indexing ? 'sync~spin' : icons[engine.state]}) ${['Signpost', core, lacksTheme && '$(warning) stand-in theme', page].filter(Boolean).join(' · ')}`;
}

function tooltip({ indexing, setup = [], engine, previewUrl }: Status): string {
  return [
    indexing && 'Indexing…',
    ...setup.map(({ label, text, basis }) => `${label}: ${text}${basis === 'guess' ? ' (a guess)' : ''}`),
    `Previews: ${engineState(engine)}`,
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
