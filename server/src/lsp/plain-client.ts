// Fits answers to a client that lacks snippets or Signpost's own commands.
import { type CompletionItem, InsertTextFormat } from 'vscode-languageserver-types';

export function withoutSnippet(item: CompletionItem): CompletionItem {
  if (item.insertTextFormat !== InsertTextFormat.Snippet) return item;
  const { insertText, textEdit } = item;
  return {
    ...item,
    insertTextFormat: InsertTextFormat.PlainText,
    insertText: insertText && snippetText(insertText),
    textEdit: textEdit && { ...textEdit, newText: snippetText(textEdit.newText) },
  };
}

/** Keeps each placeholder's default, and the first of each choice. */
function snippetText(snippet: string): string {
  let depth = 0;
  const token = /\\([$}\\])|\$\d+|\$\{\d+\}|\$\{\d+\|((?:\\.|[^\\,|])*)(?:,(?:\\.|[^\\|])*)?\|\}|(\$\{\d+:)|(\})/g;
  return snippet.replace(token, (_, escaped?: string, choice?: string, opener?: string, closer?: string) => {
    if (opener) depth++;
    if (closer && depth === 0) return closer;
    if (closer) depth--;
    return escaped ?? choice?.replace(/\\(.)/g, '$1') ?? '';
  });
}

export function withoutCommandLinks(markdown: string): string {
  return markdown
    .replace(/( · )?(?<!\\)\[(?:\\.|[^\\[\]])*\]\(command:[^)\s]*\)/g, '')
    .replace(/^ · /gm, '')
    .trimEnd();
}
