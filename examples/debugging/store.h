// A sparse memory, which keeps only the lines that have been used.
#pragma once
#include <vector>

struct Request {
  int isWrite, address, value;
};

struct Line {
  unsigned char tag;
  int words[4];
};

class Store {
  std::vector<Line> lines;
  Line* recent = nullptr;

  Line& find(unsigned char tag) {
    if (recent && recent->tag == tag) return *recent;
    for (Line& line : lines)
      if (line.tag == tag) return *(recent = &line);
    lines.push_back(Line{tag, {}});
    return lines.back();
  }

 public:
  int access(const Request& request) {
    int& word = find(request.address / 16).words[request.address / 4 % 4];
    if (request.isWrite) word = request.value;
    return word;
  }
};
