// A form and its mails are written in the plugin's own tags, such as `[text* your-name]`, which WordPress never sees.
import type { PluginAdapter } from './adapter';

export const contactForm7: PluginAdapter = {
  name: 'Contact Form 7',
  plugin: /(?:^|\/)wp-contact-form-7\.php$/,
  templateTypes: ['wpcf7_contact_form'],
};
