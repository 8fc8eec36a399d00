const STEPS: Readonly<Record<'horizontal' | 'vertical', Readonly<Record<string, number>>>> = {
  horizontal: { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity },
  vertical: { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity },
};

/** Moves the focus among the children of a group that is one tab stop, and gives the index that it went to. */
export function rove(event: KeyboardEvent, from: number, direction: keyof typeof STEPS): number | undefined {
  const step = STEPS[direction][event.key];
  return step === undefined || hasModifier(event) ? undefined : focusChild(event, from + step);
}

export function focusChild(event: KeyboardEvent, wanted: number): number {
  const { children } = event.currentTarget as HTMLElement;
  const index = Math.max(0, Math.min(children.length - 1, wanted));
  (children[index] as HTMLElement | undefined)?.focus();
  event.preventDefault();
  return index;
}

/** Such keys belong to the workbench. */
export function hasModifier({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}
