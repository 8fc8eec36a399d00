import { bool } from '../../php';
import { ask } from '../look-ups/ask';
import type { Recogniser } from '../recogniser';

export const theme: Recogniser = {
  functions: {
    wp_is_block_theme: (_call, run) => run.machine.assume(bool(ask(run, 'isBlockTheme'))),
  },
};
