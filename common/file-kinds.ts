// What a file's name says that it holds.
export const SITAR_FILE = /\.sitar$/i;
/** As for gcc, `.C` is C++. */
export const C_FILE = /\.c$/;
/** C or C++. */
export const CPP_FILE = /\.(cpp|cc|cxx|c)$/i;
export const HEADER_FILE = /\.(h|hh|hpp|hxx)$/i;
/** What a command line may give the compiler: the first two, and AssemblyScript. */
export const SOURCE_FILE = /\.(sitar|cpp|cc|cxx|c|ts)$/i;
