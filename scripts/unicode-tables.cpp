// Prints compiler/include/__unicode_tables.h from the answers of this machine's "C.UTF-8" locale:
//
//   g++ scripts/unicode-tables.cpp -o tables && ./tables > compiler/include/__unicode_tables.h
#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cwchar>
#include <cwctype>
#include <vector>

using Table = std::vector<unsigned>;
constexpr unsigned FIRST = 128, LAST = 0x110000;

// As wide strings, which the compiler reads much faster than lists of numbers.
void print(const char* comment, const char* name, const Table& table) {
  std::printf("\n// %s\ninline constexpr char32_t %s[] =", comment, name);
  for (size_t i = 0; i < table.size(); i++) std::printf("%s\\x%x", i == 0 ? "\n    U\"" : i % 12 ? "" : "\"\n    U\"", table[i]);
  std::printf("\";\n");
}

Table caseRuns(wint_t (*convert)(wint_t)) {
  Table runs{0, 0, 1, 0};
  for (unsigned code = FIRST; code < LAST; code++) {
    if (convert(code) == code) continue;
    unsigned *run = &runs.back() - 3, step = code - run[1];
    if (convert(code) - code == run[3] - run[0] && (run[0] == run[1] ? step <= 2 : step == run[2])) run[1] = code, run[2] = step;
    else runs.insert(runs.end(), {code, code, 1, convert(code)});
  }
  return runs;
}

unsigned kindOf(unsigned c) {
  unsigned upper = (iswupper(c) != 0) != (towlower(c) != c), lower = (iswlower(c) != 0) != (towupper(c) != c);
  return !!iswblank(c) | !!iswcntrl(c) << 1 | !!iswpunct(c) << 2 | !!iswalnum(c) << 3 | upper << 8 | lower << 9 |
         !!iswalpha(c) << 10 | !!iswspace(c) << 13 | !!iswprint(c) << 14 | !!iswgraph(c) << 15 | (wcwidth(c) + 1) << 16;
}

int main() {
  if (!std::setlocale(LC_ALL, "C.UTF-8")) return 1;
  Table kinds, runs;
  for (unsigned code = FIRST; code <= LAST; code++) {
    unsigned index = std::find(kinds.begin(), kinds.end(), kindOf(code)) - kinds.begin();
    if (index == kinds.size()) kinds.push_back(kindOf(code));
    if (runs.empty() || (runs.back() & 255) != index) runs.push_back(code << 8 | index);
  }
  std::printf("// Unicode's properties of characters, for __unicode.h. scripts/unicode-tables.cpp prints this file.\n");
  std::printf("#pragma once\n#include <cstddef>\n\nnamespace std {");
  print("Classes, and from bit 16 the width plus one. `upper` and `lower` are set where the case mappings don't tell.",
        "__unicode_kinds", kinds);
  print("From bit 8 the first character of a run, and below that the index of its kind.", "__unicode_runs", runs);
  print("For each run its first character, its last, the step, and what the first becomes.", "__unicode_to_upper",
        caseRuns(towupper));
  print("Likewise.", "__unicode_to_lower", caseRuns(towlower));
  std::printf("}  // namespace std\n");
}
