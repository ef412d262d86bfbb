#include <cstdio>
#include <stdexcept>
#include <string>
#include "queue.h"

// C's statics have their values before any constructor runs.
static const std::string early = priority_names[HIGH] + std::to_string(start_totals.bytes);
static Queue* const queue = queue_new();

int report_count;
void report(const char* text, Totals totals) {
  report_count++;
  std::printf("%s %d %ld\n", text, totals.jobs, totals.bytes);
}
int policy() { return 7; }

int main() {
  queue_add(queue, 64, HIGH);
  queue_add(queue, 8, LOW);
  std::string seen;
  auto note = [](void* text, const Job* job) { *static_cast<std::string*>(text) += priority_names[job->priority]; };
  const Totals totals = queue_visit(queue, note, &seen);
  std::printf("%s %s %d %d %d\n", early.c_str(), seen.c_str(), totals.jobs, queues_made, is_comparison(compare_jobs));
  describe();
  try {
    queue_visit(queue, [](void*, const Job*) { throw std::runtime_error("through C"); }, nullptr);
  } catch (const std::exception& error) {
    std::printf("%s %d\n", error.what(), twice(thrice(2)));
  }
}
