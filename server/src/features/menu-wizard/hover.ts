import { surprisesOf, titleText, whyEmpty } from '../../menu-wizard/explain';
import { postsWithWizard } from '../../menu-wizard/find-me';
import { optionOf } from '../../menu-wizard/options/catalogue';
import { simulateOnPage } from '../../menu-wizard/page';
import type { WizardRequest } from '../../menu-wizard/request';
import type { Plan } from '../../menu-wizard/settings';
import { parsePicks } from '../../menu-wizard/values';
import { wizardRequestOf } from '../../project/menu-wizard/requests';
import { holds, isComputed, type WizardUse, wizardUseAt } from '../../project/menu-wizard/uses';
import { siteViewOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import { locationIn } from '../../project/shortcodes/uses';
import type { Attribute } from '../../shortcodes';
import { displayTitle, plainText } from '../../site/titles';
import { commandLink, escapeMarkdown, inlineCode } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { itemList } from '../menus/item-list';
import { visitFor } from './pages';

const ID_OPTIONS = ['items', 'exclude', 'branch', 'children_of'];

export function wizardHover({ project, file, position }: Cursor): MarkdownHover | undefined {
  const use = wizardUseAt(project, file, position);
  if (!use || use.offset === use.shortcode.end) return undefined;
  const request = wizardRequestOf(project, use.call);
  const attribute = [...use.attributes, ...(use.enclosed?.attributes ?? [])].find((span) => holds(span, use.offset));
  const links = [
    commandLink('Open in the wizard', 'signpost.openMenuWizard', { uri: file.uri, position }),
    commandLink('Preview as another page', 'signpost.previewAsPage'),
  ];
  const paragraphs = [
    attribute && aboutAttribute(request, attribute),
    ...preview(project, use, request),
    links.join(' · '),
  ];
  return {
    markdown: paragraphs.filter(Boolean).join('\n\n'),
    range: locationIn(use.passage, attribute ?? use.shortcode)?.range,
  };
}

function aboutAttribute(request: WizardRequest, { name, value }: Attribute): string | undefined {
  const option = optionOf(request.tag, name);
  if (!option) return undefined;
  const items = request.kind === 'menu' && ID_OPTIONS.includes(name) ? request.plan.menu.items : [];
  const titles = parsePicks(value).flatMap(({ id }) =>
    items.filter((item) => item.id === id).map(({ label }) => `${id} is “${label}”.`),
  );
  const isNoted = surprisesOf(request).some((surprise) => surprise.startsWith(`${name}:`));
  const text = [option.summary, ...titles, (!isNoted && option.erratum) || ''].join(' ').trim();
  return `${inlineCode(name)}: ${escapeMarkdown(text)}\n\n---`;
}

function preview(project: Project, use: WizardUse, request: WizardRequest): (string | undefined)[] {
  if (isComputed(use)) return ['Part of this shortcode is computed when it runs, so its output cannot be simulated.'];
  if (request.kind === 'menu') return menuPreview(project, use, request, request.plan);
  if (request.kind === 'no-menu')
    return [`**No output.** ${escapeMarkdown(request.reason)}`, ...surprisesOf(request).map(note), origin(project)];
  const rows = postsWithWizard(siteViewOf(project)).map(({ post }) => ({
    item: { label: displayTitle(post) },
    depth: 0,
  }));
  const found = rows.length > 0 ? itemList(rows, () => false) : 'No post holds one.';
  return ['Visitors see nothing. Editors see the posts that hold a wizard shortcode:', found, origin(project)];
}

function menuPreview(project: Project, use: WizardUse, request: WizardRequest, plan: Plan): (string | undefined)[] {
  const { page, path } = visitFor(project, use.passage.post);
  const { simulation } = simulateOnPage(plan, page);
  const title = titleText(simulation);
  const empty = whyEmpty(simulation);
  const rows = simulation.shown.map(({ node, depth }) => ({ item: node.item, depth }));
  const turns = simulation.steps.filter(({ stage }) =>
    stage === 'alternative' ? simulation.switched : stage === 'fallback' && simulation.fellBackTo,
  );
  const where = path === undefined ? 'with no current page' : `on ${inlineCode(path)}`;
  return [
    `**${escapeMarkdown(plainText(plan.menu.name))}** menu, ${where}`,
    title && `#### ${escapeMarkdown(title)}`,
    empty ? `**No output.** ${escapeMarkdown(empty)}` : itemList(rows, (item) => item === simulation.current?.item),
    ...turns.filter(({ summary }) => !empty?.includes(summary)).map(({ summary }) => escapeMarkdown(summary)),
    ...surprisesOf(request, simulation).map(note),
    origin(project),
  ];
}

function note(text: string): string {
  return `**Note:** ${escapeMarkdown(text)}`;
}

function origin({ site }: Project): string {
  return `*Simulated: Custom Menu Wizard 3.3.1${site.kind === 'sample' ? ', on the sample site' : ''}.*`;
}
