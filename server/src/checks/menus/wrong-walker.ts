import { type Call, type PhpArray, type PhpClass, textOf, truthOf } from '../../php';
import { calledName } from '../../project/menus/called-name';
import { mentionsIn, nameOf } from '../../project/menus/mentions';
import { menuAssignmentOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import { locate } from '../../text/sourced-text';
import type { Check, Finding, Fix } from '../check';
import { fixOf, insertion } from '../fixing/edit';
import { separatorBefore } from '../fixing/statements';

const FUNCTIONS = ['wp_nav_menu', 'wp_list_pages', 'wp_page_menu'];
/** A walker that does any of this may be made for pages too. */
const MAY_WALK_PAGES = /post_title|post_parent|is_array\s*\(\s*\$args|\(\s*object\s*\)\s*\$args|function\s+walk\b/;
const CHANGES_ARGUMENTS = /['"](?:wp_nav_menu_args|wp_page_menu_args|pre_wp_nav_menu|theme_mod_nav_menu_locations)['"]/;
const EFFECT = 'A page has no url or title, so it prints empty links, with PHP warnings.';

export const wrongWalker: Check = {
  id: 'menu/wrong-walker',
  severity: 'warning',
  summary: 'A walker for menus that is given pages.',
  appliesTo: ['php'],
  slow: true,
  *run(project, file) {
    const functions = FUNCTIONS.filter((name) => project.code.mentions(file.uri, name));
    if (functions.length === 0 || !file.text.includes('walker')) return;
    for (const call of project.code.callsIn(file.uri, functions)) {
      const args = call.argument(0, 'args');
      const walker = args?.kind === 'array' ? args.get('walker') : undefined;
      if (args?.kind !== 'array' || walker?.kind !== 'object' || !isForMenus(walker.class)) continue;
      const key = args.entries().find((entry) => textOf(entry.key) === 'walker')!.key;
      const written = key.kind === 'string' ? locate(key.sourced) : undefined;
      const { range } = written?.uri === file.uri ? written : call.locationOf(0, 'args');
      const name = walker.class!.name;
      if (call.name.toLowerCase() === 'wp_nav_menu') yield* onFallback(project, call, args, name, range);
      else
        yield {
          range,
          message: `${name} is a walker for menus, and ${call.name}() gives it pages. ${EFFECT} Extend Walker_Page instead.`,
        };
    }
  },
};

function isForMenus(walker: PhpClass | undefined): boolean {
  if (!walker?.ancestors.some((name) => name.toLowerCase() === 'walker_nav_menu')) return false;
  for (let each: PhpClass | undefined = walker; each; each = each.parent)
    if (MAY_WALK_PAGES.test(each.file.textOf(each.node))) return false;
  return true;
}

function* onFallback(
  project: Project,
  call: Call,
  args: PhpArray,
  walker: string,
  range: Finding['range'],
): Iterable<Finding> {
  const { site } = project;
  const [menu, given] = [args.get('menu'), args.get('theme_location')];
  const location = textOf(given);
  if (args.open || args.get('fallback_cb') || !location || (menu && truthOf(menu) !== false)) return;
  const assignment = menuAssignmentOf(project).get(location);
  if ((assignment && assignment.by !== 'sample') || isProvidedFor(project, call, location)) return;
  // Only a dump says which menu stands where.
  const mayHaveOne = site.kind !== 'sample' && !site.database && site.menus.length > 0;
  yield {
    range,
    severity: mayHaveOne ? 'hint' : undefined,
    message: `While “${location}” has no menu, WordPress lists the pages through ${walker}, a walker for menus. ${EFFECT} Set fallback_cb, or test has_nav_menu() first.`,
    fixes: withoutFallback(call, range),
  };
}

/** The test may be in the template that brings this one in, and a filter may set the fallback. */
function isProvidedFor(project: Project, { file }: Call, location: string): boolean {
  const { code, layout, files } = project;
  const unit = layout.unitOf(file.uri);
  const isNear = (uri: string) => layout.unitOf(uri) === unit || (unit?.kind === 'theme' && layout.unitOf(uri)?.active);
  const tests = (uri: string) =>
    mentionsIn(project, uri).some(
      (mention) => calledName(mention.holder) === 'has_nav_menu' && (nameOf(project, mention) ?? location) === location,
    );
  return (
    file.text.includes('get_nav_menu_locations') ||
    code.filesMentioning('has_nav_menu').filter(isNear).some(tests) ||
    files.ofKind('php').some(({ uri }) => layout.unitOf(uri) === unit && CHANGES_ARGUMENTS.test(files.get(uri)!.text))
  );
}

function withoutFallback({ file }: Call, { start }: Finding['range']): Fix[] {
  const item = file.pathAt(file.offsetAt(start)).at(-2);
  if (item?.kind !== 'item' || item.key?.kind !== 'string' || item.key.value !== 'walker') return [];
  return fixOf(
    'Print nothing when there is no menu',
    insertion(file, item.start, `'fallback_cb' => false,${separatorBefore(file, item)}`),
  );
}
