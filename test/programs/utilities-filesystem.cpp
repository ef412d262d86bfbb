// std::filesystem: paths as text, and then files below the working directory.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

namespace fs = std::filesystem;
#define SHOW(...) attempt(#__VA_ARGS__, [&] { std::cout << (__VA_ARGS__); })

template <class Action> void attempt(const char* text, Action action) {
  std::cout << text << ": ";
  try {
    action();
  } catch (const fs::filesystem_error& error) {
    std::cout << error.what();
  }
  std::cout << '\n';
}

void paths() {
  for (fs::path p : {"", "/", "a", "/a", "a/", "a//b.tar.gz", "/a/./b/../c/", ".", "..", ".hidden", "a/..", "../a/../..", "/..", "a."}) {
    std::cout << p << p.parent_path() << p.filename() << p.stem() << p.extension() << p.relative_path() << p.root_path()
              << p.lexically_normal() << p / "x" << fs::path(p).replace_extension("o") << fs::path(p).replace_filename("y")
              << p.lexically_relative("a") << p.lexically_proximate("/a/d") << p.has_parent_path() << (p < "a/b") << ' ';
    for (auto& part : p) std::cout << part;
    std::cout << '\n';
  }
  fs::path p = std::string("runs");
  p += "-1";
  p /= std::string_view("log");
  p += '2';
  std::string text = p;
  SHOW(text + (--p.end())->string());
  SHOW(p == "runs-1//log2" && hash_value(p) == hash_value(fs::path("runs-1//log2")));
}

void list(const fs::path& folder) {
  std::set<std::string> lines;
  for (auto next = fs::recursive_directory_iterator(folder); next != fs::recursive_directory_iterator(); ++next) {
    lines.insert(next->path().string() + " " + std::to_string(next.depth()) + " " +
                 (next->is_directory() ? "folder" : std::to_string(next->file_size())));
    if (next->path().filename() == "closed") next.disable_recursion_pending();
  }
  for (auto& line : lines) std::cout << line << '\n';
}

void files() {
  std::error_code error;
  SHOW(fs::create_directories("out/a/closed/deep/"));
  SHOW(fs::create_directories("out/a"));
  SHOW(fs::create_directory("out"));
  SHOW(fs::create_directory("none/b"));
  std::ofstream(fs::path("out") / "a" / "trace") << "0 READ\n";
  SHOW(fs::create_directories("out/a/trace/b"));
  SHOW(fs::exists("out/a/trace") + 2 * fs::exists("out/b") + 4 * fs::is_regular_file("out/a/trace") + 8 * fs::is_directory("out"));
  SHOW(fs::file_size("out/b"));
  SHOW(fs::file_size("out"));
  SHOW(fs::file_size("out/b", error));
  SHOW(error == std::errc::no_such_file_or_directory);
  SHOW(fs::exists("out/b", error) || error);
  SHOW(fs::is_empty("out/a/closed/deep") + 2 * fs::is_empty("out") + 4 * fs::is_empty("out/a/trace"));
  SHOW(fs::copy_file("out/a/trace", "out/copy"));
  SHOW(fs::copy_file("out/a/trace", "out/copy"));
  SHOW(fs::copy_file("out/a/trace", "out/copy", fs::copy_options::skip_existing));
  SHOW(fs::equivalent("out/a/../copy", "out/copy") + 2 * fs::equivalent("out/copy", "out/a/trace"));
  fs::resize_file("out/copy", 100);
  fs::copy("out/a", "out/b", fs::copy_options::recursive);
  fs::copy("out/a", "out/flat");
  fs::rename("out/b", "out/c");
  SHOW(fs::rename("out/b", "out/c"), 0);
  list("out");
  SHOW(std::distance(fs::directory_iterator("out"), fs::directory_iterator()));
  SHOW(*fs::directory_iterator("none"));
  SHOW(fs::relative(fs::canonical("out/a/../c/trace")));
  SHOW(fs::relative("out/new/../x", "out/a"));
  SHOW(fs::absolute("x") == fs::current_path() / "x");
  SHOW(fs::canonical("none"));
  SHOW(fs::remove("out"));
  SHOW(fs::remove("none"));
  SHOW(fs::remove_all("out"));
  SHOW(fs::status("out").type() == fs::file_type::not_found);
}

int main() {
  paths();
  files();
}
