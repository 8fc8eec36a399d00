import { UserError } from '../../../base/user-error';
import type { PullConsent } from '../../../protocol';

/** The pull stopped at something that the user may allow. */
export class NeedsConsent extends UserError {
  constructor(
    message: string,
    readonly consent: PullConsent,
  ) {
    super(message);
  }
}
