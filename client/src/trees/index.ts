import * as vscode from 'vscode';
import type { View } from '../../../server/src/protocol';
import { type App, command, reveal } from '../app';
import { type Fetch, ServerTree } from './server-tree';

const VIEWS: readonly View[] = ['pages', 'menus', 'shortcodes', 'routes', 'hooks'];

export function registerTrees(app: App): vscode.Disposable[] {
  const fetcher =
    (view: View, mode?: string): Fetch =>
    (parent) =>
      app.request('signpost/tree', { view, parent, mode });
  const trees = new Map(VIEWS.map((view) => [view, new ServerTree(view, fetcher(view))]));
  const arrangeRoutes = (inOrder: boolean) => {
    trees.get('routes')!.showFrom(fetcher('routes', inOrder ? 'order' : undefined));
    return vscode.commands.executeCommand('setContext', 'signpost.routesInOrder', inOrder);
  };
  return [
    ...trees.values(),
    app.onDidChange(({ indexing }) => indexing || trees.forEach((tree) => tree.refresh())),
    command('reveal', reveal),
    command('routesInOrder', () => arrangeRoutes(true)),
    command('routesByPlugin', () => arrangeRoutes(false)),
  ];
}
