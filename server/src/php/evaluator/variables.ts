import type { Place } from './store';

interface Link {
  readonly name: string;
  place: Place;
  readonly earlier: Link | undefined;
}

const MAX_LINKS = 12;

/** Places by name. Most calls have two or three, for which a `Map` is several times the work. */
export class Variables {
  private last: Link | undefined;
  private links = 0;
  private further: Map<string, Place> | undefined;

  get(name: string): Place | undefined {
    return this.further?.get(name) ?? this.linkOf(name)?.place;
  }

  set(name: string, place: Place): void {
    const link = this.linkOf(name);
    if (link) link.place = place;
    else if (this.links++ < MAX_LINKS) this.last = { name, place, earlier: this.last };
    else (this.further ??= new Map()).set(name, place);
  }

  entries(): [string, Place][] {
    const entries = [...(this.further ?? [])];
    for (let link = this.last; link; link = link.earlier) entries.unshift([link.name, link.place]);
    return entries;
  }

  private linkOf(name: string): Link | undefined {
    let link = this.last;
    while (link && link.name !== name) link = link.earlier;
    return link;
  }
}
