import { callbackChecks } from './callbacks';
import type { Check } from './check';
import { hookChecks } from './hooks';
import { inputChecks } from './input';
import { menuWizardChecks } from './menu-wizard';
import { menuChecks } from './menus';
import { pageChecks } from './pages';
import { queryChecks } from './queries';
import { queryVarChecks } from './query-vars';
import { restChecks } from './rest';
import { rewriteChecks } from './rewrite';
import { routeChecks } from './routers';
import { shortcodeChecks } from './shortcodes';
import { templateChecks } from './templates';

export const CATALOGUE: readonly Check[] = [
  ...rewriteChecks,
  ...queryVarChecks,
  ...queryChecks,
  ...callbackChecks,
  ...hookChecks,
  ...routeChecks,
  ...restChecks,
  ...shortcodeChecks,
  ...menuWizardChecks,
  ...menuChecks,
  ...pageChecks,
  ...templateChecks,
  ...inputChecks,
];
