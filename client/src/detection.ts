import { createReadStream } from 'node:fs';
import * as vscode from 'vscode';

const MARKER_FILES = '**/{signpost.json,wp-config.php,wp-load.php,*.signpost-site.json}';
const NOT_OURS = '**/{node_modules,vendor,.git}/**';
const SIGNS =
  /^[ \t/*#@<?ph]*(?:Plugin|Theme) Name:|\b(?:add_(?:shortcode|rewrite_\w+|action|filter)|do_shortcode|wp_nav_menu|wp_list_pages|register_post_type)\s*\(|wordpress\.org\/export\/1\./m;
/** Headers and exports' namespaces stand near the top of a file, and such files near the top of a project. */
const SAMPLED_PLACES = [
  '*.{php,xml,wxr}',
  '{style.css,*/style.css}',
  '*/*.{php,xml,wxr}',
  '**/{plugins,themes}/*/{*.php,style.css}',
  '**/*.php',
];
const FILES_PER_PLACE = 40;
const SAMPLED_BYTES = 64 * 1024;

/** Calls `start` once there is a sign of WordPress: in the workspace now, or in a document opened or typed later. */
export function whenWordPress(start: () => void, log: vscode.LogOutputChannel): vscode.Disposable {
  const mode = () => vscode.workspace.getConfiguration('signpost').get<string>('activation', 'auto');
  const startIf = (found: boolean) => {
    if (mode() !== 'always' && !(found && mode() === 'auto')) return;
    listeners.dispose();
    start();
  };
  const inspect = (document: vscode.TextDocument) =>
    startIf(
      ['php', 'xml'].includes(document.languageId) && SIGNS.test(document.getText(new vscode.Range(0, 0, 2000, 0))),
    );
  const survey = async () => {
    const found = await workspaceShowsSigns();
    if (!found && mode() === 'auto')
      log.info('The workspace shows no sign of WordPress. “Signpost: Reindex” starts anyway.');
    startIf(found);
  };
  const listeners = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(inspect),
    vscode.workspace.onDidChangeTextDocument(({ document }) => inspect(document)),
    vscode.workspace.onDidChangeWorkspaceFolders(survey),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('signpost.activation') && survey()),
  );
  vscode.workspace.textDocuments.forEach(inspect);
  void survey();
  return listeners;
}

async function workspaceShowsSigns(): Promise<boolean> {
  if ((await vscode.workspace.findFiles(MARKER_FILES, NOT_OURS, 1)).length > 0) return true;
  for (const place of SAMPLED_PLACES) {
    for (const file of await vscode.workspace.findFiles(place, NOT_OURS, FILES_PER_PLACE)) {
      if (SIGNS.test(await headOf(file))) return true;
    }
  }
  return false;
}

async function headOf(file: vscode.Uri): Promise<string> {
  try {
    const chunks = await createReadStream(file.fsPath, { end: SAMPLED_BYTES, encoding: 'latin1' }).toArray();
    // Without its zero bytes, UTF-16 reads as ASCII.
    return chunks.join('').replaceAll('\0', '');
  } catch {
    return '';
  }
}
