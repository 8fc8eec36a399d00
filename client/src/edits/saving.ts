// What VS Code would do to a file, beyond an edit, in reading and saving it.
import * as vscode from 'vscode';
import type { FileChange } from '../../../server/src/protocol';
import { openDocument } from './steps';

const REWRITING = ['editor.formatOnSave', 'editor.codeActionsOnSave'];
const TIDYING = ['files.trimTrailingWhitespace', 'files.insertFinalNewline', 'files.trimFinalNewlines'];

/** Whether the editor reads the file as the server did, and would write the same bytes again. */
export function editorKeepsBytes({ uri, fragile }: FileChange): boolean {
  return !fragile && (openDocument(uri) !== undefined || readsAsUtf8(uri));
}

export function readsAsUtf8(uri: string): boolean {
  const isUtf8 = valuesOf('files.encoding', uri).every((encoding) => encoding === 'utf8');
  return isUtf8 && !valuesOf('files.autoGuessEncoding', uri).some(isOn);
}

/** Whether saving runs nothing that would change it. An extension such as EditorConfig tidies with no setting. */
export function savingKeepsText({ uri, tidy }: FileChange): boolean {
  const any = (settings: string[]) => settings.some((setting) => valuesOf(setting, uri).some(isOn));
  return !any(REWRITING) && (tidy || (openDocument(uri) !== undefined && !any(TIDYING)));
}

/** VS Code saves the files of a refactoring that has more than one. */
export function savesRefactoring(changes: readonly FileChange[]): boolean {
  return changes.length > 1 && vscode.workspace.getConfiguration().get('files.refactoring.autoSave') !== false;
}

/** For a closed file, whose language is not known yet, those of every language. */
function valuesOf(setting: string, uri: string): unknown[] {
  const document = openDocument(uri);
  if (document) return [vscode.workspace.getConfiguration(undefined, document).get(setting)];
  const scope = { uri: vscode.Uri.parse(uri) };
  const general = vscode.workspace.getConfiguration(undefined, scope.uri);
  const inLanguage = (languageId: string) => vscode.workspace.getConfiguration(undefined, { ...scope, languageId });
  return [general, ...(general.inspect(setting)?.languageIds ?? []).map(inLanguage)].map((each) => each.get(setting));
}

function isOn(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).some(isOn) : !!value && value !== 'never';
}
