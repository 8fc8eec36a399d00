// Hovers on the name of a Timber call. Its argument has the hover of any other mention of a menu.
import { defaultMenu } from '../../menus/find-menu';
import { isTruthy, toInteger } from '../../menus/formatting/php-strings';
import { asNested } from '../../menus/listing';
import { PAGE_ARGUMENTS, selectPages } from '../../project/timber/pages-menu';
import type { CallNode, PhpFile } from '../../php';
import { mentionsIn, nameOf } from '../../project/menus/mentions';
import { menusOf, pageAt } from '../../project/menus/menus';
import { calledName } from '../../project/menus/called-name';
import type { Project } from '../../project/project';
import { displayTitle } from '../../site/titles';
import { inlineCode } from '../../text/markdown';
import type { Cursor, MarkdownHover } from '../feature';
import { describeMention, describeMenu, knownArguments } from '../menus/hover';
import { itemList } from '../menus/item-list';

const METHODS = ['get_menu', 'get_menu_by', 'get_pages_menu'];

export function timberHover({ project, file, position }: Cursor): MarkdownHover | undefined {
  const php = METHODS.some((method) => project.code.mentions(file.uri, method))
    ? project.code.file(file.uri)
    : undefined;
  if (!php) return undefined;
  const offset = php.offsetAt(position);
  const call = php.pathAt(offset).findLast((node) => node.kind === 'staticCall');
  const method = METHODS.find((name) => calledName(call) === `timber::${name}`);
  if (!call || !method || offset <= call.class.end) return undefined;
  const isPages = method === 'get_pages_menu';
  if (!isPages && offset >= (call.args[0]?.start ?? call.end)) return undefined;
  const markdown = isPages ? pagesMenu(project, php, call) : namedMenu(project, php, call);
  return markdown === undefined ? undefined : { markdown, range: php.locationOf(call).range };
}

/** With nothing for a name, Timber takes the first menu that has items. */
function namedMenu(project: Project, file: PhpFile, call: CallNode): string | undefined {
  const mention = mentionsIn(project, file.uri).find(({ holder }) => holder === call);
  const name = mention ? nameOf(project, mention) : '';
  if (mention && (name === undefined || isTruthy(name))) return describeMention(project, mention);
  const menu = calledName(call) === 'timber::get_menu' ? defaultMenu(menusOf(project)) : undefined;
  return (
    menu &&
    `With no name, Timber takes the first menu by name that has items.\n\n${describeMenu(project, { menu, by: 'name' }, { nested: true, depth: 0 })}`
  );
}

function pagesMenu(project: Project, file: PhpFile, call: CallNode): string {
  const args = knownArguments(project, file, call.args[0]?.value);
  const pages = selectPages(project.site, args).map((page) => ({
    id: page.id,
    parent: page.parent,
    label: displayTitle(page),
  }));
  const { postId } = pageAt(project, project.previewUrl);
  const unapplied = [...args]
    .filter(([name, value]) => !PAGE_ARGUMENTS.has(name) || value === undefined)
    .map(([name]) => inlineCode(name));
  if (call.args.length > 0 && args.size === 0 && call.args[0]?.value.kind !== 'array') unapplied.push('its arguments');
  return [
    `**Pages** of the ${project.site.kind === 'sample' ? 'sample site' : 'site'}, as a Timber menu`,
    pages.length > 0
      ? itemList(asNested(pages, toInteger(args.get('depth'))), ({ id }) => id === postId)
      : 'No page matches.',
    unapplied.length > 0 && `*Listed without regard to* ${unapplied.join(', ')}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
