// The kinds of source file, by their extensions.
export const SITAR_FILE = /\.sitar$/i;
/** As for gcc, `.C` is C++. */
export const C_FILE = /\.c$/;
/** C or C++. */
export const CPP_FILE = /\.(cpp|cc|cxx|c)$/i;
export const HEADER_FILE = /\.(h|hh|hpp|hxx)$/i;
/** Any file that a command line may give the compiler: Sitar, C, C++ or AssemblyScript. */
export const SOURCE_FILE = /\.(sitar|cpp|cc|cxx|c|ts)$/i;
