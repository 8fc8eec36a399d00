import { SymbolKind } from 'vscode-languageserver-types';
import type { Project } from '../../project/project';
import { placeOf } from '../../project/rewrite/written-rules';
import { routesOf } from '../../project/routers/routes';
import { chosenTemplate } from '../../project/routers/templates';
import { virtualPagesOf } from '../../project/routers/virtual-pages';
import type { Route } from '../../routers/route';
import type { Location } from '../../text/location';
import type { NameKind } from '../names/name-kind';
import { routeAt, virtualPagesAt } from './at-cursor';

const nameOf = ({ methods, pattern }: Route) => `${methods.join('|')} ${pattern.text}`;
const routesNamed = (project: Project, name: string) => routesOf(project).filter((route) => nameOf(route) === name);
const pagesAt = (project: Project, path: string) => virtualPagesOf(project).filter((page) => page.path === path);

/** As a symbol a route is where it is added. Its definition is what answers it. */
export const routeNames: NameKind = {
  label: 'route',
  symbolKind: SymbolKind.Event,
  nameAt(cursor) {
    const found = routeAt(cursor);
    return found && { name: nameOf(found.route), range: found.range };
  },
  declarations: (project, name) =>
    name === undefined
      ? routesOf(project).map((route) => ({ name: nameOf(route), location: route.location }))
      : routesNamed(project, name).flatMap((route) =>
          answerersOf(project, route).map((location) => ({ name, location })),
        ),
  uses: (project, name) => routesNamed(project, name).map(({ pattern, location }) => placeOf(pattern, location)),
};

export const virtualPageNames: NameKind = {
  label: 'virtual page',
  symbolKind: SymbolKind.Event,
  nameAt(cursor) {
    const [found] = virtualPagesAt(cursor);
    return found && { name: found.page.path, range: found.range };
  },
  declarations: (project, name) =>
    (name === undefined ? virtualPagesOf(project) : pagesAt(project, name)).map(({ path, handler }) => ({
      name: path,
      location: handler.location,
    })),
  uses: (project, name) =>
    pagesAt(project, name).flatMap(({ rule, location }) => [
      location,
      ...(rule?.location ? [placeOf(rule.regex, rule.location)] : []),
    ]),
};

/** Its handlers or, where a library has none, its template. */
function answerersOf(project: Project, { handlers, templates }: Route): Location[] {
  const declared = handlers.flatMap(({ role, callback }) => (role === 'handler' && callback.declaration) || []);
  return declared.length > 0 ? declared : [chosenTemplate(project, templates)?.location ?? []].flat();
}
