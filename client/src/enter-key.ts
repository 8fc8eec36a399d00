import * as vscode from 'vscode';

/** A closer, or an opener that no element's name stands before, as one does in Emmet's own `a[href]`. */
const ENDS_IN_SHORTCODE = /(?:\[\/[\w-]+|(?<![\w)}*$])\[[\w-]+(?:[\s/][^[\]]*)?)\]$/;
const LANGUAGES = ['html', 'php', 'blade', 'xml', 'twig'];

/**
 * Emmet takes `[gallery]` for an abbreviation and suggests `<div gallery="">`, which Enter would accept. No extension
 * can remove another's suggestion, so a keybinding has Enter start a new line while this context key is set.
 */
export function registerEnterKey(): vscode.Disposable[] {
  let isSet = false;
  function follow(editor: vscode.TextEditor | undefined): void {
    const isAfterShortcode =
      editor !== undefined &&
      LANGUAGES.includes(editor.document.languageId) &&
      ENDS_IN_SHORTCODE.test(textBeforeCursor(editor));
    if (isAfterShortcode === isSet) return;
    isSet = isAfterShortcode;
    void vscode.commands.executeCommand('setContext', 'signpost.afterShortcode', isSet);
  }
  return [
    vscode.window.onDidChangeActiveTextEditor(follow),
    vscode.window.onDidChangeTextEditorSelection(() => follow(vscode.window.activeTextEditor)),
  ];
}

function textBeforeCursor({ document, selection: { active } }: vscode.TextEditor): string {
  return document.getText(new vscode.Range(active.with({ character: 0 }), active));
}
