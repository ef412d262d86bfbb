// Starts `sitar debug --dap`, and fills in a launch configuration that names no files, as F5 without a launch.json does.
import path from 'node:path';
import { DebugAdapterExecutable, EvaluatableExpression, debug, languages, window } from 'vscode';
import type { DebugConfiguration, Disposable, Position, TextDocument, WorkspaceFolder } from 'vscode';
import { IS_WINDOWS, findProgram } from './program.js';

/** The language server's answer to which files make a model, and with which options. */
export interface Model {
  files: string[];
  args: string[];
}

type ModelOf = (uri: string) => Promise<Model | undefined>;

/** A name with the members and subscripts before it. The editor's own rule would take in a block's `$`. */
const OPERAND = /[A-Za-z_]\w*(?:(?:\[\w+\])*(?:\.|->|::)[A-Za-z_]\w*)*$/;

export function registerDebugger(modelOf: ModelOf): Disposable[] {
  return [
    debug.registerDebugConfigurationProvider('sitar', {
      resolveDebugConfiguration: (folder, given) => completed(given, folder, modelOf),
    }),
    debug.registerDebugAdapterDescriptorFactory('sitar', {
      createDebugAdapterDescriptor({ workspaceFolder }) {
        const [command, ...words] = [...(IS_WINDOWS ? ['cmd.exe', '/d', '/c'] : []), findProgram(), 'debug', '--dap'];
        return new DebugAdapterExecutable(command, words, { cwd: workspaceFolder?.uri.fsPath });
      },
    }),
    languages.registerEvaluatableExpressionProvider('sitar', { provideEvaluatableExpression: expressionAt }),
  ];
}

async function completed(
  given: Partial<DebugConfiguration>,
  folder: WorkspaceFolder | undefined,
  modelOf: ModelOf,
): Promise<DebugConfiguration | undefined> {
  const configuration = { type: 'sitar', request: 'launch', name: 'Debug the open model', ...given };
  if (given.program ?? given.files) return configuration;
  const document = [window.activeTextEditor, ...window.visibleTextEditors]
    .map((editor) => editor?.document)
    .find((each) => each?.languageId === 'sitar' && !each.isUntitled);
  if (!document) {
    void window.showErrorMessage("Open a saved .sitar file, or name the model's files in launch.json.");
    return undefined;
  }
  const { files, args } = (await modelOf(document.uri.toString())) ?? { files: [document.fileName], args: [] };
  const cwd = folder?.uri.fsPath ?? path.dirname(document.fileName);
  return { cwd, ...configuration, files, args: args.concat((given.args as string[] | undefined) ?? []) };
}

function expressionAt(document: TextDocument, position: Position): EvaluatableExpression | undefined {
  const word = document.getWordRangeAtPosition(position, /\w+/);
  const operand = word && OPERAND.exec(document.lineAt(position).text.slice(0, word.end.character));
  return operand ? new EvaluatableExpression(word.with(position.with({ character: operand.index }))) : undefined;
}
