import { type CodeAction, CodeActionKind, type Diagnostic, type TextEdit } from 'vscode-languageserver-types';
import type { Fix } from '../checks/check';
import type { Problem } from '../checks/run';

/** The problem's own fixes; the first is the preferred one. */
export function quickFixes(problem: Problem, diagnostic: Diagnostic): CodeAction[] {
  return (problem.fixes ?? []).map((fix, index) => ({ ...toAction(fix, diagnostic), isPreferred: index === 0 }));
}

function toAction({ title, edits }: Fix, diagnostic: Diagnostic): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { location, newText } of edits) (changes[location.uri] ??= []).push({ range: location.range, newText });
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit: { changes } };
}
