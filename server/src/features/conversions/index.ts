// A way forward for old shortcodes.
import { type CodeAction, CodeActionKind } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import { UserError } from '../../base/user-error';
import type { Project, SourceFile } from '../../project/project';
import { addsIn, knownShortcodes } from '../../project/shortcodes/known';
import { useAt, writtenText } from '../../project/shortcodes/uses';
import type { ConversionSource } from '../../protocol';
import { bracketedNames, findShortcodes } from '../../shortcodes';
import { contains, type Range } from '../../text/location';
import type { Feature } from '../feature';
import { findSubject } from '../menu-wizard/source';
import { tagsDefinedAt } from '../preview/code/shortcodes';
import { type Chosen, createBlock, requireShortcode } from './block';
import { offerOn, replaceWizard } from './wizard';

const TITLES = {
  block: 'Create a Block from This Shortcode',
  navigation: 'Replace with a Navigation Block',
  filter: 'Replace with a Menu Filter',
};

export const conversionFeature: Feature = {
  codeActions: conversionActions,
  requests: {
    'signpost/conversionKind'({ source }, { project }) {
      const wizard = findSubject(project, source);
      if (wizard) {
        const offer = offerOn(project, wizard);
        if ('obstacle' in offer) throw new UserError(offer.obstacle);
        return offer.replacement.kind;
      }
      const chosen = chosenBy(project, source);
      if (chosen) requireShortcode(project, chosen.tag);
      return chosen ? 'block' : null;
    },
    'signpost/convertShortcode'({ source, root }, { project, signal }) {
      const wizard = findSubject(project, source);
      if (wizard) return replaceWizard(project, wizard, root);
      const chosen = chosenBy(project, source);
      if (!chosen) throw new UserError('There is no shortcode there. Write one with its brackets, such as [notice].');
      return createBlock(project, chosen, root, signal);
    },
  },
};

function conversionActions(project: Project, { uri }: SourceFile, { start: position }: Range): CodeAction[] {
  const kind = CodeActionKind.RefactorRewrite;
  const source = { uri, position };
  const action = (title: string) => [
    { title, kind, command: { title, command: 'signpost.convertShortcode', arguments: [{ source }] } },
  ];
  const wizard = findSubject(project, source);
  if (wizard) {
    const offer = offerOn(project, wizard);
    return 'obstacle' in offer
      ? [{ title: 'Replace with a Navigation Block or a Menu Filter', kind, disabled: { reason: offer.obstacle } }]
      : action(TITLES[offer.replacement.kind]);
  }
  // On the call's first line alone, or a closure would have a light bulb on each of its own.
  const isOnCall = addsIn(project, uri).some(
    ({ tag, location: { range } }) =>
      range.start.line === position.line &&
      contains(range, position) &&
      knownShortcodes(project).get(tag.text)?.registration,
  );
  return isOnCall ? action(TITLES.block) : [];
}

function chosenBy(project: Project, source: ConversionSource): Chosen | undefined {
  if ('content' in source) {
    const found = findShortcodes(source.content, new Set(bracketedNames(source.content))).find(
      ({ escaped }) => !escaped,
    );
    return found && { tag: found.tag, content: source.content.slice(found.start, found.end) };
  }
  const file = project.files.get(URI.parse(source.uri).toString());
  if (!file) return undefined;
  const use = useAt(project, file, source.position);
  const tag = use?.tag ?? tagsDefinedAt({ project, file, position: source.position })[0];
  const written = use && !use.shortcode.escaped ? writtenText(use) : undefined;
  return tag === undefined ? undefined : { tag, content: written ?? `[${tag}]`, post: use?.post };
}
