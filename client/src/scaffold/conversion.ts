import * as vscode from 'vscode';
import type { BlockComparison, ConversionSource } from '../../../server/src/protocol';
import { type App, command, withoutLinks } from '../app';
import { cursorOf } from '../pages/pick';
import { applyScaffold } from './apply';
import { ask, chooseRoot } from './prompts';

const TITLE = 'Convert a Shortcode';
const SCHEME = 'signpost-comparison';

export function registerConversions(app: App): vscode.Disposable[] {
  const outputs = new Map<string, string>();
  const kindOf = (source: ConversionSource) => app.request('signpost/conversionKind', { source });

  async function sourceAtCursor(): Promise<ConversionSource> {
    const editor = vscode.window.activeTextEditor;
    const cursor = editor && cursorOf(editor);
    const here = cursor && { uri: cursor.uri, position: cursor.range.start };
    if (here && (await kindOf(here))) return here;
    const content = await ask({ title: TITLE, prompt: 'The shortcode.', placeHolder: '[notice]' }, async (text) => {
      if (!(await kindOf({ content: text }))) throw new Error('Write it with its brackets.');
    });
    return { content };
  }

  function showComparison(comparisons: readonly BlockComparison[]): Thenable<unknown> {
    const documentOf = (side: 'shortcode' | 'block') => {
      const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${outputs.size}/${side}.txt` });
      const cases = comparisons.map((each) => `# ${each.shortcode}\n${each[`${side}Html`]}\n`);
      outputs.set(uri.path, cases.join('\n'));
      return uri;
    };
    return vscode.commands.executeCommand(
      'vscode.diff',
      documentOf('shortcode'),
      documentOf('block'),
      'Shortcode ↔ Block',
      { preview: false },
    );
  }

  async function convert(given: { source?: ConversionSource } = {}): Promise<void> {
    const source = given.source ?? (await sourceAtCursor());
    const root = (await kindOf(source)) === 'navigation' ? undefined : await chooseRoot(app, TITLE);
    const conversion = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: 'Comparing it with the shortcode', cancellable: true },
      (_progress, token) => app.request('signpost/convertShortcode', { source, root }, { token }),
    );
    const { message, markup, isPlaced, comparisons, kind } = conversion;
    await applyScaffold(app, conversion);
    if (comparisons.length > 0) await showComparison(comparisons);
    const isSame = comparisons.every(({ verdict }) => verdict === 'same' || verdict === 'typography');
    const notify = isSame ? vscode.window.showInformationMessage : vscode.window.showWarningMessage;
    const advice = isPlaced || kind === 'block' ? '' : ' Copy it, and put it in place of the shortcode.';
    void notify(withoutLinks(message + advice), ...(isPlaced ? [] : ['Copy Markup'])).then((chosen) =>
      chosen ? vscode.env.clipboard.writeText(markup) : undefined,
    );
  }

  return [
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ path }) => outputs.get(path) ?? '',
    }),
    command('convertShortcode', convert),
  ];
}
