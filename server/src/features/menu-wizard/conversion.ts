import { type CodeAction, CodeActionKind } from 'vscode-languageserver-types';
import { derived } from '../../base/derived';
import type { NavMenu } from '../../menus/nav-menu';
import { type Conversion, convert } from '../../menu-wizard/convert';
import { formatShortcode } from '../../menu-wizard/edit';
import { LEGACY_TAG, TAG } from '../../menu-wizard/request';
import type { Written } from '../../menu-wizard/written';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { isComputed, placeEdits, quoteAround, wizardUseAt } from '../../project/menu-wizard/uses';
import type { Project, SourceFile } from '../../project/project';
import type { Edit } from '../../shortcodes/spans';
import type { Range } from '../../text/location';

/** Editors ask for actions at each move of the cursor, so the last answer for each menu is kept. */
const lastConversion = derived((_menu: NavMenu): { key?: string; conversion?: Conversion } => ({}));

/** On offer only where the site's own menu shows that nothing changes. */
export function conversionOf(
  project: Project,
  written: Written,
  avoid?: string,
): { title: string; edit: Edit } | undefined {
  const { call, shortcode } = written;
  if (call.tag !== LEGACY_TAG || project.site.kind === 'sample' || isComputed(written) || call.content.trim() !== '')
    return undefined;
  const request = wizardRequestOf(project, call);
  if (request.kind !== 'menu') return undefined;
  const last = lastConversion(request.plan.menu);
  const key = JSON.stringify(call.attributes);
  if (last.key !== key) Object.assign(last, { key, conversion: convert(call.attributes, request.plan) });
  if (!last.conversion) return undefined;
  const { attributes, keepsTitle } = last.conversion;
  return {
    title: `Convert to [${TAG}]${keepsTitle ? '' : ' (same items, but the title differs on some pages)'}`,
    edit: { start: shortcode.start, end: shortcode.end, text: formatShortcode(TAG, attributes, avoid) },
  };
}

export function wizardActions(project: Project, file: SourceFile, range: Range): CodeAction[] {
  const use = wizardUseAt(project, file, range.start);
  const conversion = use && conversionOf(project, use, quoteAround(use));
  const placed = conversion && placeEdits(use, [conversion.edit]);
  if (!placed) return [];
  const edits = placed.map(({ location, newText }) => ({ range: location.range, newText }));
  return [{ title: conversion.title, kind: CodeActionKind.RefactorRewrite, edit: { changes: { [file.uri]: edits } } }];
}
