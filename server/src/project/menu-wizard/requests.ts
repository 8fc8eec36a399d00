// Custom Menu Wizard's shortcodes, simulated: they need neither the plugin nor the engine.
import type { CurrentPage } from '../../menus/current-page';
import { PageIds } from '../../menus/markup';
import { findMeHtml } from '../../menus/wizard/find-me';
import { wizardHtml } from '../../menus/wizard/html';
import { optionsOf } from '../../menus/wizard/options/catalogue';
import { simulateOnPage } from '../../menus/wizard/page';
import { LEGACY_TAG, readRequest, TAG, type WizardCall, type WizardRequest } from '../../menus/wizard/request';
import type { Render } from '../../shortcodes';
import { menusOf, pageAt, siteViewOf } from '../menus/menus';
import type { Project } from '../project';
import type { Visitor } from '../urls/queried';

export const WIZARD_TAGS: ReadonlySet<string> = new Set([TAG, LEGACY_TAG]);

interface WizardRenderer {
  /** The callback of both tags. */
  readonly render: Render;
  /** What could not be worked out so far, so that the site may show something else. */
  readonly problems: readonly { readonly message: string }[];
}

export function wizardAttributeNames(tag: string): string[] {
  return optionsOf(tag).map(({ name }) => name);
}

export function wizardRequestOf(project: Project, call: WizardCall, visitor?: Visitor): WizardRequest {
  return readRequest(call, menusOf(project, visitor), project.site.options);
}

/** One for each page, since WordPress prints an id only once on it. With no `url`, no item is current. */
export function wizardRenderer(project: Project, url: string | undefined, visitor: Visitor = {}): WizardRenderer {
  const ids = new PageIds();
  const problems: { message: string }[] = [];
  let page: CurrentPage | undefined;

  const render: Render = (tag, attributes, content) => {
    const request = wizardRequestOf(project, { tag, attributes, content }, visitor);
    const { widget } = request;
    if (widget && !widget.found && !widget.known) problems.push({ message: widget.reason });
    if (request.kind === 'no-menu') return '';
    if (request.kind === 'findme')
      return visitor.editor ? findMeHtml(siteViewOf(project, visitor), attributes.title) : '';
    const { simulation, marks } = simulateOnPage(request.plan, (page ??= pageAt(project, url, visitor)));
    return wizardHtml(simulation, marks, ids);
  };
  return { render, problems };
}
