#include <getopt.h>
#include <sys/stat.h>
#include <algorithm>
#include <chrono>
#include <memory>
#include <valarray>
#include "Top.h"

static void writeTrace(const char* path, int jobs) {
  std::seed_seq seeds{2024, 7};
  std::mt19937 rng(seeds);
  std::geometric_distribution<> gap(0.4);
  std::lognormal_distribution<> size(1.0, 0.5);
  std::ofstream out(path);
  out << "# cycle, size\n" << std::fixed << std::setprecision(3);
  for (int job = 0, at = 0; job < jobs; job++) out << (at += gap(rng)) << ", " << size(rng) << '\n';
}

int main(int argc, char** argv) {
  int jobs = 150;
  for (int option; (option = getopt(argc, argv, "j:")) != -1;)
    if (option == 'j') jobs = std::stoi(optarg);
  const uint64_t cycles = optind < argc ? std::strtoull(argv[optind], nullptr, 0) : 100;
  const auto started = std::chrono::steady_clock::now();
  writeTrace("jobs.csv", jobs);
  struct stat about;
  if (stat("jobs.csv", &about) == 0) std::cout << "trace of " << about.st_size << " bytes\n";

  for (double speed : {0.5, 1.0, 2.0}) {
    auto top = std::make_unique<sitar::Top>();
    top->setInstanceId("TOP");
    top->setHierarchicalId("");
    top->replay.trace.open("jobs.csv");
    unsigned seed = 0;
    for (auto& server : top->server) server.speed = speed, server.rng.seed(++seed);
    for (uint64_t t = 0; t < 2 * cycles; t++) top->runHierarchical(sitar::time(t / 2, t % 2));

    std::cout << "speed " << std::defaultfloat << speed << ", dropped " << top->replay.dropped << '\n';
    for (auto& server : top->server) {
      auto& all = server.sojourn;
      std::valarray<double> x(all.data(), all.size());
      const double mean = x.sum() / x.size(), deviation = std::sqrt(std::pow(x - mean, 2.0).sum() / (x.size() - 1));
      const std::valarray<double> slow = x[x > mean];
      std::nth_element(all.begin(), all.begin() + all.size() * 9 / 10, all.end());
      std::cout << std::left << std::setw(16) << server.hierarchicalId() << std::right << std::fixed << std::setprecision(2)
                << std::setw(8) << mean << " +- " << 1.96 * deviation / std::sqrt(x.size()) << " p90 " << all[all.size() * 9 / 10]
                << " max " << x.max() << " slow " << slow.size() << '\n';
    }
  }
  std::cerr << std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count() << " ms\n";
  return std::remove("jobs.csv");
}
