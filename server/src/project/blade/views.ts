// Sage's views: which one stands for a template of the hierarchy, and which others it brings in.
import { derived } from '../../base/derived';
import { bladePartsOf, isBlade } from '../../php';
import type { Project, SourceFile } from '../project';
import { activeTheme, filesUnder, pathIn, themeFile } from '../templates/theme';

/** From the theme's folder, which in Sage 9 is `resources` itself. */
const VIEW_FOLDERS = ['resources/views', 'views'];
const NAMES_A_VIEW = /^(?:extends|extendsfirst|include\w*|each|component)$/;
/** A view's name, and the dot of a concatenation if more follows. Not an array's key, value or index. */
const VIEW_NAME = /(?<!(?:=>|\w\[|\w\(|[=.])\s*)(['"])([\w./-]+)\1(?!\s*=>)(\s*\.)?/g;
const COMPONENT = /<x-([\w.-]+)/g;

/** The view that Sage prints for a name such as `single-book.php`. A page's chosen template is stored with `.blade`. */
export function viewForTemplate(project: Project, name: string): SourceFile | undefined {
  return hasViews(project)
    ? viewAt(project, name.replace(/^(?:resources\/)?views\/|(?:\.blade)?\.php$/g, ''))
    : undefined;
}

/** The theme's own `index.php` only hands over to the view. */
const hasViews = derived((project: Project) => {
  const index = themeFile(project, activeTheme(project), 'index.php');
  return viewAt(project, 'index') !== undefined && index !== undefined && !/\bget_header\s*\(/.test(index.text);
});

function viewAt(project: Project, path: string): SourceFile | undefined {
  return VIEW_FOLDERS.map((folder) => themeFile(project, activeTheme(project), `${folder}/${path}.blade.php`)).find(
    Boolean,
  );
}

/** Its layout, partials and components. One whose name is computed gives each that it could be. */
export function viewsUsedBy(project: Project, { uri, text }: SourceFile): { file: SourceFile; isSure: boolean }[] {
  if (!isBlade(uri)) return [];
  const sure = (path: string) =>
    [viewAt(project, path.replaceAll('.', '/')) ?? []].flat().map((file) => ({ file, isSure: true }));
  const parts = bladePartsOf(text);
  const named = parts.flatMap(({ name = '', code }) =>
    code && NAMES_A_VIEW.test(name)
      ? [...text.slice(code.start, code.end).matchAll(VIEW_NAME)].flatMap(([, , view, goesOn]) =>
          goesOn ? viewsStartingWith(project, view!).map((file) => ({ file, isSure: false })) : sure(view!),
        )
      : [],
  );
  const isShown = (at: number) => !parts.some(({ start, end }) => start <= at && at < end);
  const components = [...text.matchAll(COMPONENT)].filter(({ index }) => isShown(index));
  return [...named, ...components.flatMap(([, name]) => sure(`components.${name}`))];
}

function viewsStartingWith(project: Project, start: string): SourceFile[] {
  const starts = VIEW_FOLDERS.map((folder) => `${folder}/${start.replaceAll('.', '/')}`);
  return activeTheme(project).units.flatMap((unit) =>
    filesUnder(project, 'php', unit.root).filter(
      ({ uri }) => isBlade(uri) && starts.some((each) => pathIn(unit, uri).startsWith(each)),
    ),
  );
}
