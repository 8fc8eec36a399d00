import * as vscode from 'vscode';
import type { TreeNode, View } from '../../server/src/protocol';
import { type App, command, reveal } from './app';

const VIEWS: readonly View[] = ['pages', 'menus', 'shortcodes', 'routes'];
const TONES = { warning: 'list.warningForeground', muted: 'disabledForeground' } as const;

/** Shows one of the server's trees. */
class ServerTree implements vscode.TreeDataProvider<TreeNode> {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private mode?: string;

  constructor(
    private readonly app: App,
    private readonly view: View,
  ) {}

  refresh(): void {
    this.changes.fire();
  }

  arrange(mode: string | undefined): void {
    this.mode = mode;
    this.refresh();
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    return [...(await this.app.request('signpost/tree', { view: this.view, parent: parent?.id, mode: this.mode }))];
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
    return {
      id: node.id,
      label: node.label,
      description: node.description,
      tooltip: node.tooltip,
      contextValue: node.kind,
      collapsibleState: node.children ? { collapsed: Collapsed, expanded: Expanded }[node.children] : None,
      iconPath: node.icon && new vscode.ThemeIcon(node.icon, node.tone && new vscode.ThemeColor(TONES[node.tone])),
      command:
        node.command ??
        (node.location && { title: 'Go to Source', command: 'signpost.reveal', arguments: [node.location] }),
    };
  }
}

export function registerTrees(app: App): vscode.Disposable[] {
  const trees = new Map(VIEWS.map((view) => [view, new ServerTree(app, view)]));
  const arrangeRoutes = (inOrder: boolean) => {
    trees.get('routes')!.arrange(inOrder ? 'order' : undefined);
    return vscode.commands.executeCommand('setContext', 'signpost.routesInOrder', inOrder);
  };
  return [
    ...[...trees].map(([view, treeDataProvider]) =>
      vscode.window.createTreeView(`signpost.${view}`, { treeDataProvider, showCollapseAll: true }),
    ),
    app.onDidChange(({ indexing }) => indexing || trees.forEach((tree) => tree.refresh())),
    command('reveal', reveal),
    command('routesInOrder', () => arrangeRoutes(true)),
    command('routesByPlugin', () => arrangeRoutes(false)),
  ];
}
