// Custom Menu Wizard's shortcodes, simulated: they need neither the plugin nor the engine.
import type { CurrentPage } from '../../menus/current-page';
import { PageIds } from '../../menus/markup';
import { findMeHtml } from '../../menu-wizard/find-me';
import { wizardHtml } from '../../menu-wizard/html';
import { optionsOf } from '../../menu-wizard/options/catalogue';
import { simulateOnPage } from '../../menu-wizard/page';
import type { Render } from '../../shortcodes';
import { pageAt, siteViewOf } from '../menus/menus';
import type { Project } from '../project';
import type { Renderer, Simulator } from '../simulated/simulator';
import type { Visitor } from '../urls/queried';
import { WIZARD_TAGS, wizardRequestOf } from './requests';

export const menuWizard: Simulator = {
  plugin: 'Custom Menu Wizard',
  slug: 'custom-menu-wizard',
  tags: WIZARD_TAGS,
  signatureOf: (tag) => ({
    summary: 'Shows a part of a menu.',
    encloses: false,
    attributes: optionsOf(tag).map(({ name }) => ({ name, values: [], locations: [] })),
    others: 'dropped',
  }),
  rendererFor,
};

function rendererFor(project: Project, url: string | undefined, visitor: Visitor): Renderer {
  // WordPress prints an id only once on a page.
  const ids = new PageIds();
  const problems: string[] = [];
  let page: CurrentPage | undefined;

  const render: Render = (tag, attributes, content) => {
    const request = wizardRequestOf(project, { tag, attributes, content }, visitor);
    const { widget } = request;
    if (widget && !widget.found && !widget.known) problems.push(widget.reason);
    if (request.kind === 'no-menu') return '';
    if (request.kind === 'findme')
      return visitor.editor ? findMeHtml(siteViewOf(project, visitor), attributes.title) : '';
    const { simulation, marks } = simulateOnPage(request.plan, (page ??= pageAt(project, url, visitor)));
    return wizardHtml(simulation, marks, ids);
  };
  return { render, problems: () => problems };
}
