// Which folder may import which. docs/architecture.md gives each one's job.
const within = (folder) => (names) => ['common', 'contract', ...names.split(' ').map((name) => `${folder}/${name}`)];
const [inCompiler, inHost, inCore] = ['compiler', 'host', 'host/core'].map(within);

/** Plain data, and so all of the compiler that running a model may load. */
const DIAGNOSTIC = 'compiler/source/diagnostic';
const COMPILER_API = ['compiler/index', 'compiler/options'];

/**
 * A layer is a folder or a file. It may import what it lists, all of which comes before it here, and its own subfolders. From what is `lazy` it
 * may only take types, or load it with `import()`.
 */
export const LAYERS = {
  common: { imports: [] },
  contract: { imports: [] },
  'kernel-as': { imports: [] },

  'compiler/assets.generated': { imports: [] },
  'compiler/options': { imports: [] },
  'compiler/source': { imports: ['common'] },
  'compiler/cpp/preprocess': { imports: inCompiler('source') },
  'compiler/cpp/parse': { imports: inCompiler('source cpp/preprocess') },
  'compiler/cpp/program': { imports: inCompiler('source cpp/preprocess cpp/parse') },
  'compiler/cpp/check': { imports: inCompiler('source cpp/preprocess cpp/parse cpp/program') },
  'compiler/sitar': { imports: inCompiler('assets.generated source cpp/preprocess') },
  'compiler/translate': { imports: inCompiler('options source cpp/preprocess sitar') },
  'compiler/exceptions': { imports: inCompiler('source cpp/program cpp/check') },
  'compiler/floating': { imports: inCompiler('source cpp/parse cpp/program cpp/check') },
  'compiler/model': { imports: inCompiler('assets.generated options source cpp sitar translate exceptions floating') },
  'compiler/analysis': { imports: inCompiler('source cpp/program cpp/check translate exceptions model') },
  'compiler/describe': { imports: inCompiler('source cpp/program cpp/check model analysis') },
  'compiler/ir': { imports: inCompiler('source') },
  'compiler/lower': { imports: inCompiler('options source cpp/program cpp/check model analysis describe ir') },
  'compiler/optimize': { imports: inCompiler('ir') },
  'compiler/sleep': { imports: inCompiler('cpp/program model ir') },
  'compiler/checked': { imports: inCompiler('analysis ir lower') },
  'compiler/link': { imports: inCompiler('source cpp/program cpp/check model ir lower optimize sleep checked') },
  'compiler/emit': { imports: inCompiler('options source cpp/preprocess cpp/program model ir lower link') },
  'compiler/embed': { imports: inCompiler('assets.generated') },
  'compiler/assemble': { imports: inCompiler('assets.generated options source emit embed') },
  'compiler/generate': {
    imports: inCompiler('options source cpp/program model analysis describe ir lower link emit assemble'),
  },
  'compiler/index': { imports: inCompiler('options source embed assemble generate') },
  'compiler/editing': { imports: inCompiler('assets.generated options source cpp sitar translate model index') },

  'host/core/api': { imports: ['common', 'contract'] },
  'host/core/platform': { imports: inCore('api') },
  'host/core/design': { imports: inCore('api') },
  'host/core/values': { imports: inCore('api design') },
  'host/core/read': { imports: inCore('api platform design') },
  'host/core/backtrace': { imports: inCore('api platform design') },
  'host/core/start': { imports: inCore('api platform design read backtrace') },
  'host/core/place': { imports: inCore('api design read') },
  'host/core/advance/policy': { imports: inCore('design read place') },
  'host/core/advance': { imports: inCore('api platform design read start place') },
  'host/core/stuck': { imports: inCore('api design start place advance') },
  'host/core/end': { imports: inCore('api platform design backtrace start place advance') },
  'host/core/observers': { imports: inCore('api design read start place advance stuck') },
  'host/core': { imports: ['common', 'contract'] },
  'host/core/debug': {
    imports: inCore('api platform design values read start advance stuck observers run simulation'),
  },
  'host/api': { imports: [...inHost('core'), DIAGNOSTIC], lazy: COMPILER_API },
  'host/node': { imports: inHost('core api'), lazy: COMPILER_API },
  'host/browser': { imports: inHost('core api') },
  'host/mpi': { imports: inHost('core') },
  'host/graph': { imports: inHost('core node') },
  'host/sweep': { imports: [...inHost('core node graph'), DIAGNOSTIC], lazy: COMPILER_API },
  'host/lsp': { imports: ['common', 'compiler/source', 'compiler/editing', 'host/node/files'] },
  'host/cli': {
    imports: [...inHost('core node mpi graph sweep'), 'compiler/source', 'compiler/sitar/parse'],
    lazy: [...COMPILER_API, 'host/lsp'],
  },

  playground: { imports: [...inHost('core browser graph'), 'compiler/sitar/keywords.generated'] },
  editors: { imports: [] },
};
