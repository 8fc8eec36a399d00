import { createHash } from 'node:crypto';
import * as vscode from 'vscode';
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { BytePatch, FileChange } from '../../../server/src/protocol';
import type { App } from '../app';

/** How long an editor gets to notice that its file was patched. */
const RELOAD_MS = 5000;

/** A change to the bytes on disk, or to a document's text, which is then left unsaved. */
export type Step = DiskStep | TextStep;
type DiskStep = { uri: string; digest: string; patches: BytePatch[]; removes?: boolean };
type TextStep = { uri: string; textDigest?: string; edits: TextEdit[] };

export interface Write {
  readonly uris: readonly string[];
  readonly done: Promise<unknown>;
}

const writes = new vscode.EventEmitter<Write>();
export const onWillWrite = writes.event;

export function openDocument(uri: string): vscode.TextDocument | undefined {
  const key = vscode.Uri.parse(uri).toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === key);
}

/** On disk, unless the editor has the only current text. */
export function stepFor({ uri, edits, textDigest, disk }: FileChange): Step {
  return disk && !openDocument(uri)?.isDirty ? { uri, ...disk } : { uri, textDigest, edits };
}

export function addEdits(edit: vscode.WorkspaceEdit, { uri, edits }: TextStep): void {
  for (const { range, newText } of edits) edit.replace(vscode.Uri.parse(uri), rangeOf(range), newText);
}

/** Takes all the steps or none, and gives those that undo them. */
export function takeSteps(app: App, steps: readonly Step[]): Promise<Step[]> {
  const done = takeAll(app, steps);
  writes.fire({ uris: steps.map(({ uri }) => uri), done });
  return done;
}

async function takeAll(app: App, steps: readonly Step[]): Promise<Step[]> {
  const undo: Step[] = [];
  const reloads: Promise<void>[] = [];
  const take = (step: Step) => ('patches' in step ? patch(step, reloads) : editText(step));
  try {
    for (const step of steps) undo.unshift(await take(step));
    return undo;
  } catch (error) {
    for (const step of undo) await take(step);
    throw error;
  } finally {
    await app.didWrite(steps.flatMap((step) => ('patches' in step ? step.uri : [])));
    // The server reads an open file from the editor, so the change is not whole until that has it.
    await Promise.all(reloads);
  }
}

async function editText(step: TextStep): Promise<TextStep> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(step.uri));
  const before = document.getText();
  if (step.textDigest && step.textDigest !== digestOf(before)) throw refusal(step, 'it has changed meanwhile');
  const edit = new vscode.WorkspaceEdit();
  addEdits(edit, step);
  if (!(await vscode.workspace.applyEdit(edit))) throw refusal(step, 'the editor did not take the edit');
  const range = { start: { line: 0, character: 0 }, end: { line: document.lineCount, character: 0 } };
  return { uri: step.uri, textDigest: digestOf(document.getText()), edits: [{ range, newText: before }] };
}

async function patch(step: DiskStep, reloads: Promise<void>[]): Promise<DiskStep> {
  const { fs } = vscode.workspace;
  const uri = vscode.Uri.parse(step.uri);
  const document = openDocument(step.uri);
  const isNew = !(await exists(uri));
  const before = isNew ? new Uint8Array() : await fs.readFile(uri);
  if (document?.isDirty || step.digest !== digestOf(before)) throw refusal(step, 'it has changed meanwhile');
  if (step.patches.length === 0) return step;

  const { after, inverse } = patched(before, step.patches);
  if (document) reloads.push(nextChangeOf(document));
  try {
    await (step.removes ? fs.delete(uri) : fs.writeFile(uri, after));
  } catch (error) {
    // A full disk leaves the file cut off, and the old bytes had room.
    await (isNew ? fs.delete(uri) : fs.writeFile(uri, before)).then(undefined, () => undefined);
    throw refusal(step, error instanceof Error ? error.message : String(error));
  }
  return { uri: step.uri, digest: digestOf(after), patches: inverse, removes: isNew };
}

function patched(before: Uint8Array, patches: readonly BytePatch[]): { after: Buffer; inverse: BytePatch[] } {
  const parts: Uint8Array[] = [];
  const inverse: BytePatch[] = [];
  let from = 0;
  let growth = 0;
  for (const { start, end, bytes } of patches) {
    const added = Buffer.from(bytes, 'base64');
    const removed = Buffer.from(before.subarray(start, end));
    parts.push(before.subarray(from, start), added);
    inverse.push({ start: start + growth, end: start + growth + added.length, bytes: removed.toString('base64') });
    growth += added.length - removed.length;
    from = end;
  }
  return { after: Buffer.concat([...parts, before.subarray(from)]), inverse };
}

function nextChangeOf(document: vscode.TextDocument): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(end, RELOAD_MS);
    const listener = vscode.workspace.onDidChangeTextDocument((event) => event.document === document && end());
  });
}

export function exists(uri: vscode.Uri): Thenable<boolean> {
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

export function refusal({ uri }: { uri: string }, reason: string): Error {
  return new Error(`${vscode.workspace.asRelativePath(vscode.Uri.parse(uri))} cannot be changed: ${reason}.`);
}

function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function digestOf(data: string | Uint8Array): string {
  return createHash('sha1').update(data).digest('hex');
}
