import type { Verdict } from '../../registry/standing';
import { wasLeftOut } from '../../rewrite/table/observed';
import type { Location } from '../../text/location';
import type { LiveRegistrations } from './registrations';

/** What a run makes of something that reading found at `location`, and that the run does not have. */
export function verdictOnAbsent(live: LiveRegistrations, location: Location | undefined, read: Verdict): Verdict {
  if (read.standing === 'dormant') return read;
  return wasLeftOut(live, location)
    ? { standing: 'uncertain', reason: 'Its plugin was left out of the run.' }
    : { standing: 'dormant', reason: 'It was not there when the code was run.' };
}
