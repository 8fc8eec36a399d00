// Where things open, so that a panel and the document that it is about do not cover each other.
import * as vscode from 'vscode';

/** The column that shows the document, else the active one, or the first in which none of our panels is on top. */
export function columnForDocument(uri: vscode.Uri): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const free = [activeTabGroup, ...all].filter((group) => !showsPanel(group));
  const showsIt = ({ activeTab }: vscode.TabGroup) =>
    activeTab?.input instanceof vscode.TabInputText && activeTab.input.uri.toString() === uri.toString();
  return (free.find(showsIt) ?? free[0])?.viewColumn ?? vscode.ViewColumn.Beside;
}

/** Panels share a column, since each more makes them all narrower. */
export function columnForPanel(): vscode.ViewColumn {
  return vscode.window.tabGroups.all.find(showsPanel)?.viewColumn ?? vscode.ViewColumn.Beside;
}

function showsPanel({ activeTab }: vscode.TabGroup): boolean {
  // The editor puts a prefix of its own before a view type.
  return activeTab?.input instanceof vscode.TabInputWebview && activeTab.input.viewType.includes('signpost.');
}
