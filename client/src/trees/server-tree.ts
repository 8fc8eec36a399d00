import * as vscode from 'vscode';
import type { TreeNode } from '../../../server/src/protocol';
import { Levels } from './levels';

export type Fetch = (parent: string | undefined) => Promise<readonly TreeNode[]>;

const TONES = { warning: 'list.warningForeground', muted: 'disabledForeground' } as const;

/** Shows one of the server's trees. */
export class ServerTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly levels: Levels;
  private readonly shown: vscode.TreeView<TreeNode>;

  constructor(view: string, fetch: Fetch) {
    this.levels = new Levels(fetch, () => this.changes.fire());
    this.shown = vscode.window.createTreeView(`signpost.${view}`, { treeDataProvider: this, showCollapseAll: true });
    this.shown.onDidChangeVisibility(() => this.refresh());
  }

  /** A hidden tree catches up when it is shown. */
  refresh(): void {
    if (this.shown.visible) void this.levels.update();
  }

  showFrom(fetch: Fetch): void {
    void this.levels.update(fetch);
  }

  /** Beside the view's title. */
  describe(description: string): void {
    this.shown.description = description;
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
}
