// File streams: modes, positions, moving, and closing through a base pointer.
#include <cstdio>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <utility>
using namespace std;

int main() {
  const string path = "streams-files.tmp";
  ostream* trace = new ofstream(path);
  for (int i = 0; i < 4000; i++) *trace << "R " << hex << i * 64 << '\n';
  delete trace;

  ofstream appended(path, ios::app);
  appended << "W ";
  ofstream moved = move(appended);
  moved << "ff" << endl;
  cout << appended.is_open() << moved.is_open() << ' ' << ifstream(path, ios::ate).tellg() << '\n';
  moved.close();

  ifstream in(path.c_str());
  char kind = 0;
  unsigned long address, sum = 0;
  while (in >> kind >> hex >> address) sum += address;
  cout << kind << ' ' << sum << ' ' << in.eof() << in.fail() << '\n';
  in.clear();
  in.seekg(-13, ios::end);
  for (string line; getline(in, line);) cout << '[' << line << ']';
  in.close();

  fstream both(path, ios::in | ios::out | ios::trunc | ios::binary);
  both << "0123456789";
  char bytes[4] = {};
  both.seekg(2).read(bytes, 3);
  both.seekp(both.tellg()).write("__", 2);
  both.close();
  in.open(path);
  stringstream whole;
  whole << in.rdbuf();
  cout << '\n' << bytes << ' ' << whole.str() << '\n';

  remove(path.c_str());
  ifstream missing(path);
  cout << !missing << missing.is_open() << '\n';
  return 0;
}
