#include <algorithm>
#include <iterator>
#include <list>
#include <ostream>
#include "policy.h"

namespace {
class Lru : public arch::IPolicy {
 public:
  explicit Lru(unsigned ways) { std::generate_n(std::back_inserter(order_), ways, [n = 0u]() mutable { return n++; }); }
  void touch(unsigned way) override { order_.splice(order_.end(), order_, std::find(order_.begin(), order_.end(), way)); }
  unsigned victim() override { return order_.front(); }

 protected:
  void print(std::ostream& out) const override { std::copy(order_.begin(), order_.end(), std::ostream_iterator<unsigned>(out, "<")); }
  std::list<unsigned> order_;
};

struct Mru final : Lru {
  using Lru::Lru;
  unsigned victim() override { return ++evictions_ <= order_.size() ? Lru::victim() : order_.back(); }
  void print(std::ostream& out) const override { Lru::print(out << "mru "); }
  std::size_t evictions_{};
};
REGISTER_POLICY(Lru);
REGISTER_POLICY(Mru);
}  // namespace
