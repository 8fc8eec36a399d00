import type { DeclaredFunction } from '../../php';
import { type CallbackUse, nameLocationOf } from '../../project/callbacks/uses';
import { hookNamed } from '../../project/hooks/firings';
import type { Project } from '../../project/project';
import { coreHook } from '../../registry/core-hooks';
import { shownName } from '../../registry/hooks/names';
import { summaryIn } from '../../registry/shortcode-callbacks/docblock';
import { codeBlock, escapeMarkdown, inlineCode, sourceLink } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Cursor, MarkdownHover } from '../feature';
import { callbacksAt } from './at-cursor';

const USES_SHOWN = 5;

export function hoverOnCallback(cursor: Cursor): MarkdownHover | undefined {
  const written = callbacksAt(cursor);
  const declared = cursor.project.code.functionOf(written?.uses[0]!.callback.declaration);
  if (!written || !declared) return undefined;
  const summary = summaryIn(declared.file.docOf(declared.node));
  const paragraphs = [
    codeBlock(signatureOf(declared), 'php'),
    ...(summary ? [escapeMarkdown(summary)] : []),
    ...[...new Set(written.uses.map((use) => describe(cursor.project, use)))].slice(0, USES_SHOWN),
    sourceLink(declared.location),
  ];
  return { markdown: paragraphs.join('\n\n'), range: nameLocationOf(written.spelling).range };
}

export function signatureOf({ label, node, file }: DeclaredFunction): string {
  const returns = node.returnType ? `: ${file.textOf(node.returnType)}` : '';
  return `function ${label}${file.textOf(node.parametersSpan).replace(/\s+/g, ' ')}${returns}`;
}

/** When it is called, and with what. */
function describe(project: Project, use: CallbackUse): string {
  const called = (names: readonly string[]) =>
    names.length > 0 ? names.map((name) => inlineCode(`$${name}`)).join(', ') : 'no arguments';
  if (use.kind === 'shortcode')
    return `Renders ${inlineCode(`[${use.tag}]`)}, and gets ${called(['atts', 'content', 'tag'])}.`;
  if (use.kind === 'rest')
    return `${use.role === 'handler' ? 'Handles' : 'The permission callback of'} a REST route, and gets ${called(['request'])}.`;
  if (use.kind === 'route') {
    const { route, handler } = use;
    const role = handler.role === 'handler' ? 'Handles' : `The ${handler.role} callback of`;
    const passed = handler.argumentCount === undefined ? '' : `, and gets ${plural(handler.argumentCount, 'argument')}`;
    return `${role} ${inlineCode(`${handler.method ?? route.methods.join('|')} ${route.pattern.text}`)} in ${escapeMarkdown(route.library.name)}${passed}.`;
  }
  const { hook, priority, acceptedArguments } = use.listener;
  const runs = `Runs on ${inlineCode(shownName(hook))}${priority === undefined ? '' : ` at priority ${priority}`}`;
  const offered = coreHook(hook)?.parameters ?? hookNamed(project, hook)?.parameters.map(({ name }) => name);
  if (!offered || acceptedArguments === undefined) return `${runs}.`;
  const rest = offered.slice(acceptedArguments);
  return `${runs}, and gets ${called(offered.slice(0, acceptedArguments))}.${rest.length > 0 ? ` The hook also offers ${called(rest)}.` : ''}`;
}
