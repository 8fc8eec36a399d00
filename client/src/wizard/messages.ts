import type { WizardChange, WizardOverviewRow, WizardView } from '../../../server/src/protocol';

export interface WizardState {
  /** Null while the text that the panel follows is no shortcode. */
  view: WizardView | null;
  /** Comes after the view, since it takes longer. */
  overview?: WizardOverviewRow[];
  /** `page.html:3`. Absent for a draft. */
  place?: string;
  /** Whether the current item was picked in the panel. */
  picked: boolean;
  canUndo: boolean;
  canRedo: boolean;
  error?: string;
}

export type WizardMessage =
  | { kind: 'change'; change: WizardChange }
  /** Null is no current item; absent is the page's own. */
  | { kind: 'current'; item?: number | null }
  | { kind: 'reveal' | 'copy' | 'insert' | 'undo' | 'redo' };
