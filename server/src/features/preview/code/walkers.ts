// Walker classes, previewed by printing a list through them.
import { UserError } from '../../../base/user-error';
import { type PhpClass, shortName } from '../../../php';
import type { Project } from '../../../project/project';
import type { MenuChoice } from '../menu-choices';
import { listing } from './listing';
import { snippetOf } from './snippet';
import type { CodeSubject } from './subject';

/** By the core class that a walker extends, in lower case. */
const WALKED_BY: Readonly<Record<string, string>> = {
  walker: 'wp_nav_menu',
  walker_nav_menu: 'wp_nav_menu',
  walker_page: 'wp_list_pages',
  walker_pagedropdown: 'wp_dropdown_pages',
  walker_category: 'wp_list_categories',
  walker_categorydropdown: 'wp_dropdown_categories',
};

export function walkersIn(project: Project, uri: string): CodeSubject[] {
  const classes = project.code.namesIn(uri, 'subclass').length > 0 ? project.code.classesIn(uri) : [];
  return classes.flatMap((walker) => {
    const core = walker.ancestors.map((name) => name.toLowerCase()).find((name) => Object.hasOwn(WALKED_BY, name));
    if (!core || !walker.instantiable) return [];
    const lister = WALKED_BY[core]!;
    const snippet = (menu?: MenuChoice) => {
      const text = listing(lister, menu, `'walker' => ${construction(walker)}`);
      return snippetOf(project, {
        file: walker.file,
        pieces: [{ at: walker.node.start, text }],
        needs: lineageOf(walker),
      });
    };
    return {
      id: `walker ${walker.name}`,
      title: `${lister}() through ${shortName(walker.name)}`,
      name: walker.node.nameSpan,
      extent: walker.node,
      menuHint: lister === 'wp_nav_menu' ? () => usesOf(project, walker) : undefined,
      snippet,
    };
  });
}

function construction(walker: PhpClass): string {
  const required = walker.findMethod('__construct')?.node.parameters.find((each) => !each.default && !each.variadic);
  if (required) throw new UserError(`Its constructor needs $${required.name}. Preview a call that passes one instead.`);
  return `new \\${walker.name}()`;
}

function lineageOf(walker: PhpClass | undefined): { name: string; uri: string }[] {
  return walker ? [...lineageOf(walker.parent), { name: walker.name, uri: walker.file.uri }] : [];
}

/** The `wp_nav_menu()` calls that name a walker, which tell the location that it is meant for. */
function usesOf({ code, files }: Project, walker: PhpClass): string {
  const name = shortName(walker.name);
  return code
    .filesMentioning('wp_nav_menu')
    .filter((uri) => files.get(uri)?.text.includes(name))
    .flatMap((uri) => code.callsIn(uri, ['wp_nav_menu']).map(({ file, node }) => file.textOf(node)))
    .filter((call) => call.includes(name))
    .join(' ');
}
