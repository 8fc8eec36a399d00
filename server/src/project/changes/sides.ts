import type { Unit } from '../../registry/unit';
import type { Project } from '../project';

/** One site, before and after a change. They are the same project when no file differs. */
export interface Sides {
  readonly before: Project;
  readonly after: Project;
  /** `before`, in words. */
  readonly against: string;
  readonly changedFiles: readonly string[];
  /** When the change is that this plugin is switched off. */
  readonly deactivated?: Unit;
  /** URLs to compare besides the site's own. */
  readonly givenUrls: readonly string[];
}
