import { UserError } from '../../base/user-error';
import type { Project } from '../../project/project';
import type { ConfigEdit, SetupChange } from '../../protocol';
import { configEdit, configuringRoot, pathFrom } from '../config-edit';

const KEYS: Readonly<Record<SetupChange['part'], readonly [string, ...string[]]>> = {
  wordpress: ['wordpress'],
  theme: ['theme'],
  plugins: ['plugins'],
  permalinks: ['options', 'permalink_structure'],
};

export function changeSetup(project: Project, { part, value }: SetupChange): ConfigEdit {
  if (!Object.hasOwn(KEYS, part)) throw new UserError(`"${part}" is not one of ${Object.keys(KEYS).join(', ')}.`);
  const root = configuringRoot(project, KEYS[part][0]);
  const isFile = part === 'wordpress' && value?.startsWith('file:');
  return configEdit(project, root, KEYS[part], isFile ? pathFrom(root, value!) : (value ?? undefined));
}
