import type { Snippet } from '../../../engine/jobs';
import type { Span } from '../../../php';
import type { MenuChoice } from '../menu-choices';

/** Something in a PHP file that prints a list of pages, categories or menu items. */
export interface CodeSubject {
  /** Unique in its file. */
  readonly id: string;
  readonly title: string;
  /** Where a hover or a CodeLens goes. */
  readonly name: Span;
  /** Where the cursor selects it. */
  readonly extent: Span;
  /** Gives source that may name the menu to try it on. Absent when it takes no menu from us. */
  readonly menuHint?: () => string;
  /** Gives the theme location that it prints, if no menu is assigned to that. The menu is then a stand-in. */
  readonly emptyLocation?: () => string | undefined;
  /** Throws a `UserError` when it cannot be run on its own. */
  snippet(menu: MenuChoice | undefined): Snippet;
}
