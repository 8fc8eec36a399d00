import { faultsOf } from '../../menu-wizard/options/faults';
import { alternativeOf, changeTo, knownAttributes, spanOfWord, wizardCheck } from './wizard-check';

export const invalidValue = wizardCheck(
  {
    id: 'shortcode/invalid-value',
    severity: 'warning',
    summary: 'A value that Custom Menu Wizard does not know, and reads as something else.',
  },
  function* (use, { code }) {
    for (const attribute of [...knownAttributes(use, use.attributes), ...alternativeOf(use)]) {
      if (attribute.name === 'container' && code.filesMentioning('wp_nav_menu_container_allowedtags').length > 0)
        continue;
      for (const { word, message, meant } of faultsOf(use.call.tag, attribute.name, attribute.value)) {
        yield { span: spanOfWord(use, attribute, word), message, fix: changeTo(use, attribute, meant, word) };
      }
    }
  },
);
