import { type CodeAction, CodeActionKind, type Diagnostic, type TextEdit } from 'vscode-languageserver-types';
import type { Fix } from '../checks/check';
import { ignoreFix } from '../checks/fixing/ignore-comment';
import type { Problem } from '../checks/run';
import type { SourceFile } from '../project/project';

/** A selection may hold thousands of findings. */
const MOST_IGNORE_ACTIONS = 20;

/** The problem's own fixes; the first is the preferred one. */
export function quickFixes(problem: Problem, diagnostic: Diagnostic): CodeAction[] {
  return (problem.fixes ?? []).map((fix, index) => ({ ...toAction(fix, diagnostic), isPreferred: index === 0 }));
}

/** One for each id and line, however many findings share them. */
export function ignoreActions(
  file: SourceFile,
  problems: readonly Problem[],
  diagnosticOf: (problem: Problem) => Diagnostic,
): CodeAction[] {
  const distinct = new Map(problems.map((problem) => [`${problem.range.start.line} ${problem.id}`, problem]));
  return [...distinct.values()].slice(0, MOST_IGNORE_ACTIONS).flatMap((problem) => {
    const fix = ignoreFix(file, problem.range.start.line, problem.id);
    return fix ? toAction(fix, diagnosticOf(problem)) : [];
  });
}

function toAction({ title, edits }: Fix, diagnostic: Diagnostic): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { location, newText } of edits) (changes[location.uri] ??= []).push({ range: location.range, newText });
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], edit: { changes } };
}
