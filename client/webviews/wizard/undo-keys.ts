import { useEffect } from 'preact/hooks';
import type { WizardMessage } from '../../src/wizard/messages';

/** Ctrl+Z, and Ctrl+Shift+Z or Ctrl+Y, wherever the focus is in the page. */
export function useUndoKeys(send: (message: WizardMessage) => void): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const kind = directionOf(event);
      if (!kind) return;
      // The editor would hand the key back as the browser's own undo, which reverts the last text box as well.
      event.preventDefault();
      event.stopPropagation();
      const box = event.target instanceof HTMLInputElement && event.target.type === 'text' ? event.target : undefined;
      if (!box || box.value === box.defaultValue) send({ kind });
      else if (kind === 'undo') box.value = box.defaultValue;
    }
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [send]);
}

function directionOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key === 'y' ? 'redo' : undefined;
}
