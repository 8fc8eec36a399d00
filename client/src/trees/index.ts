import * as vscode from 'vscode';
import type { TreeNode, View } from '../../../server/src/protocol';
import { type App, command, reveal } from '../app';
import { Levels } from './levels';

const VIEWS: readonly View[] = ['pages', 'menus', 'shortcodes', 'routes', 'hooks'];
const TONES = { warning: 'list.warningForeground', muted: 'disabledForeground' } as const;

/** Shows one of the server's trees. */
class ServerTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly levels = new Levels(this.fetcher(), () => this.changes.fire());
  private readonly shown: vscode.TreeView<TreeNode>;

  constructor(
    private readonly app: App,
    private readonly view: View,
  ) {
    this.shown = vscode.window.createTreeView(`signpost.${view}`, { treeDataProvider: this, showCollapseAll: true });
    this.shown.onDidChangeVisibility(() => this.refresh());
  }

  /** A hidden tree catches up when it is shown. */
  refresh(): void {
    if (this.shown.visible) void this.levels.update();
  }

  arrange(mode: string | undefined): void {
    void this.levels.update(this.fetcher(mode));
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    return [...(await this.levels.childrenOf(parent?.id))];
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

  dispose(): void {
    this.shown.dispose();
  }

  private fetcher(mode?: string): (parent: string | undefined) => Promise<readonly TreeNode[]> {
    return (parent) => this.app.request('signpost/tree', { view: this.view, parent, mode });
  }
}

export function registerTrees(app: App): vscode.Disposable[] {
  const trees = new Map(VIEWS.map((view) => [view, new ServerTree(app, view)]));
  const arrangeRoutes = (inOrder: boolean) => {
    trees.get('routes')!.arrange(inOrder ? 'order' : undefined);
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
