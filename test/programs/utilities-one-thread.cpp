// Error codes, and what one thread can do with locks and futures.
#include <condition_variable>
#include <future>
#include <iostream>
#include <memory>
#include <mutex>
#include <shared_mutex>
#include <system_error>
#include <thread>

using namespace std::chrono_literals;
#define SHOW(...) (std::cout << #__VA_ARGS__ ": " << (__VA_ARGS__) << '\n')

template <class Action> void attempt(Action action) {
  try {
    action();
    std::cout << "no exception\n";
  } catch (const std::exception& error) {
    std::cout << error.what() << '\n';
  }
}

enum class Fault { parity = 1, timeout };
struct FaultCategory : std::error_category {
  const char* name() const noexcept override { return "fault"; }
  std::string message(int value) const override { return value == 1 ? "parity" : "too late"; }
  std::error_condition default_error_condition(int value) const noexcept override {
    return value == 2 ? std::errc::timed_out : std::error_condition(value, *this);
  }
} faults;
std::error_code make_error_code(Fault fault) { return {int(fault), faults}; }
template <> struct std::is_error_code_enum<Fault> : std::true_type {};

void codes() {
  std::error_code code = Fault::timeout, missing(ENOENT, std::system_category());
  SHOW(code);
  SHOW(code == std::errc::timed_out);
  SHOW(code == Fault::parity);
  SHOW(missing == std::errc::no_such_file_or_directory);
  SHOW(missing == std::make_error_code(std::errc::no_such_file_or_directory));
  SHOW(missing.default_error_condition().category().name());
  SHOW(std::error_code().message());
  SHOW(std::make_error_code(std::io_errc::stream));
  code = Fault::parity;
  attempt([&] { throw std::system_error(code, "bank 3"); });
  attempt([&] { throw std::system_error(EDOM, std::generic_category()); });
}

void locks() {
  std::mutex first, second;
  std::unique_lock<std::mutex> held(second), moved;
  SHOW(std::try_lock(first, second));
  moved = std::move(held);
  SHOW(held.owns_lock() + 2 * moved.owns_lock());
  attempt([&] { moved.lock(); });
  attempt([&] { held.unlock(); });
  std::condition_variable changed;
  changed.notify_all();
  changed.wait(moved, [] { return true; });
  SHOW(changed.wait_for(moved, 1ms, [] { return false; }));
  moved.release()->unlock();
  std::scoped_lock both(first, second);

  std::shared_timed_mutex table;
  {
    std::shared_lock reader(table), another(table, 1ms);
    SHOW(reader.owns_lock() && another);
  }
  std::lock_guard writer(table);
  SHOW(table.try_lock_shared());

  std::once_flag flag;
  attempt([&] { std::call_once(flag, [] { throw std::runtime_error("not yet"); }); });
  for (int i = 1; i < 3; i++) std::call_once(flag, [](int turn) { SHOW(turn); }, i);

  std::thread none;
  SHOW(none.get_id() != std::this_thread::get_id());
  attempt([&] { none.join(); });
  std::this_thread::sleep_for(1us);
}

void futures() {
  auto lazy = std::async(std::launch::deferred, [](std::unique_ptr<int> n) { return SHOW(*n), *n * 2; }, std::make_unique<int>(4));
  SHOW(lazy.wait_for(0s) == std::future_status::deferred);
  SHOW(lazy.get());
  SHOW(lazy.valid());
  auto failing = std::async([] { throw std::logic_error("kept"); });
  failing.wait();
  attempt([&] { failing.get(); });

  std::promise<std::string> promise;
  std::shared_future<std::string> shared = promise.get_future();
  SHOW(shared.wait_for(1ms) == std::future_status::timeout);
  promise.set_value("twice");
  SHOW(shared.get() + shared.get());
  attempt([&] { promise.set_value("again"); });
  attempt([&] { promise.get_future(); });
  attempt([] {
    auto orphan = std::promise<void>().get_future();
    orphan.get();
  });
  int target = 1;
  std::promise<int&> place;
  place.set_value(target);
  place.get_future().get()++;

  std::packaged_task<int(int)> task([&, owned = std::make_unique<int>(10)](int n) { return n + target + *owned; });
  auto result = task.get_future();
  task(5);
  SHOW(result.get());
  task.reset();
  task(6);
  SHOW(task.get_future().get());
}

int main() {
  codes();
  locks();
  futures();
}
