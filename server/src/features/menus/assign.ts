import { UserError } from '../../base/user-error';
import { menuBySlug } from '../../menus/find-menu';
import { menusOf } from '../../project/menus/menus';
import type { Project } from '../../project/project';
import type { ConfigEdit, Params } from '../../protocol';
import { configEdit, configuringRoot } from '../config-edit';

export function assignMenu(project: Project, { location, menu }: Params<'signpost/assignMenu'>): ConfigEdit {
  if (!menuBySlug(menusOf(project), menu)) throw new UserError(`The site has no menu “${menu}”.`);
  return configEdit(project, configuringRoot(project, 'menuLocations'), ['menuLocations', location], menu);
}
