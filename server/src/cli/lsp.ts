import { createConnection } from 'vscode-languageserver/node';
import { UserError } from '../base/user-error';
import { startServer } from '../lsp/server';
import { type Command, EXIT } from './command';

export const lspCommand: Command = {
  name: 'lsp',
  usage: '--stdio',
  summary: 'Runs the language server, for any editor.',
  operands: [0, 0],
  // The connection reads these from the command line itself.
  options: { stdio: { type: 'boolean' }, 'node-ipc': { type: 'boolean' }, clientProcessId: { type: 'string' } },
  async run({ options, installation }) {
    if (!options.stdio && !options['node-ipc']) throw new UserError('Name the transport: wp-signpost lsp --stdio');
    void startServer(createConnection(), installation);
    return EXIT.fine;
  },
};
