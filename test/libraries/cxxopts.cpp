// cxxopts: every kind of option and value, positional arguments, the help text, and each error that it throws.
#include <cxxopts.hpp>
#include <iostream>
#include <optional>

struct Size {
  unsigned long bytes = 0;
};
std::istream& operator>>(std::istream& in, Size& size) {
  char unit = 0;
  in >> size.bytes >> unit;
  size.bytes <<= unit == 'M' ? 20 : 10;
  return in;
}

int boundSeed = 0;

cxxopts::Options makeOptions() {
  cxxopts::Options options("cachesim", "Replays a trace through a hierarchy of caches.");
  options.positional_help("TRACE [MORE...]").show_positional_help().custom_help("[FLAGS]").set_width(70);
  options.add_options()
      ("v,verbose", "Say more; repeat it for more still")
      ("c,cycles", "How long to run", cxxopts::value<std::uint64_t>()->default_value("1000"), "N")
      ("s,seed", "Seed of the generator", cxxopts::value(boundSeed))
      ("log", "Write a log, to this file if one is named, which makes this description long enough to wrap",
       cxxopts::value<std::string>()->implicit_value("run.log"))
      ("trace", "The trace", cxxopts::value<std::string>())
      ("more", "Further traces", cxxopts::value<std::vector<std::string>>());
  options.add_options("Cache")
      ("w,ways", "Ways of each level", cxxopts::value<std::vector<int>>()->default_value("4,8"))
      ("size", "Capacity", cxxopts::value<Size>()->default_value("32K"))
      ("bias", "A small signed number", cxxopts::value<std::int8_t>())
      ("r,ratio", "Share of writes", cxxopts::value<double>()->default_value("0.25"))
      ("p,policy,replacement", "One letter", cxxopts::value<char>()->default_value("l"))
      ("prefetch", "Whether to prefetch", cxxopts::value<bool>()->default_value("true"))
      ("banks", "Banks, if any", cxxopts::value<std::optional<unsigned>>());
  options.add_options("Debug", {{"dump", "Dump the state"}, {"depth", "How deep", cxxopts::value<float>()}});
  options.parse_positional({"trace", "more"});
  return options;
}

void parse(std::vector<const char*> words, bool isLenient = false) {
  for (const char* word : words) std::cout << word << ' ';
  std::cout << "=>\n";
  words.insert(words.begin(), "cachesim");
  cxxopts::Options options = makeOptions();
  if (isLenient) options.allow_unrecognised_options();
  try {
    const cxxopts::ParseResult result = options.parse(words.size(), words.data());
    std::cout << "  " << result.count("verbose") << ' ' << result["cycles"].as<std::uint64_t>() << ' ' << boundSeed << ' '
              << result["size"].as<Size>().bytes << ' ' << result["r"].as<double>() << ' ' << result["policy"].as<char>()
              << ' ' << result["prefetch"].as<bool>() << " ways";
    for (int ways : result["ways"].as<std::vector<int>>()) std::cout << ' ' << ways;
    if (result.count("bias")) std::cout << " bias " << int(result["bias"].as<std::int8_t>());
    if (result.count("banks")) std::cout << " banks " << *result["banks"].as<std::optional<unsigned>>();
    for (const auto& given : result.arguments()) std::cout << ' ' << given.key() << '=' << given.value();
    for (const std::string& word : result.unmatched()) std::cout << " ?" << word;
    std::cout << "\n  " << result["trace"].as<std::string>() << '\n';
  } catch (const cxxopts::exceptions::parsing& error) {
    std::cout << "  parsing: " << error.what() << '\n';
  } catch (const std::exception& error) {
    std::cout << "  other: " << error.what() << '\n';
  }
}

int main() {
  std::cout << makeOptions().help() << makeOptions().help({"Cache"}, false);
  for (const std::string& group : makeOptions().groups()) std::cout << '[' << group << ']';
  std::cout << '\n';
  parse({"a.trace"});
  parse({"-vvv", "-c", "0x10", "--seed=-7", "a", "b", "c"});
  parse({"-c18446744073709551615", "--log", "--ways", "1,2", "-w", "16", "--size=2M", "t"});
  parse({"--log=x.txt", "--prefetch=false", "--replacement", "r", "-r", "1e-3", "--bias", "-128", "--banks=3", "--", "--t"});
  parse({"--colour", "-x", "t", "--dump"}, true);
  parse({});
  for (const char* wrong : {"--colour", "--cycles", "--cycles=-1", "--bias=128", "--ratio=x", "--prefetch=maybe", "-p=ab", "---x"})
    parse({"t", wrong});
  for (const char* names : {"v,again", "a,b", "--"}) {
    try {
      makeOptions().add_options()(names, "wrong");
    } catch (const cxxopts::exceptions::specification& error) {
      std::cout << "specification: " << error.what() << '\n';
    }
  }
  const char* words[] = {"cachesim", "-v", "t"};
  std::cout << makeOptions().parse(3, words).arguments_string().size() << '\n';
}
