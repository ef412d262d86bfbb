// Calendar arithmetic and durations. Nothing here shows the present time.
#include <chrono>
#include <ctime>
#include <iomanip>
#include <iostream>
using namespace std;
using namespace std::chrono;

int main() {
  const time_t moments[] = {0, -1, 951782400, 1709251199, 4107542400};
  for (time_t moment : moments) {
    tm parts = *gmtime(&moment);
    cout << put_time(&parts, "%F %T %A %b %j %I%p") << ' ' << asctime(&parts);
    parts.tm_mon += 13;
    parts.tm_mday -= 45;
    cout << timegm(&parts) - moment << ' ' << parts.tm_mday << '\n';
  }

  auto total = 2min + 3s + milliseconds(450);
  duration<double> inSeconds = total;
  cout << total.count() << ' ' << inSeconds.count() << ' ' << duration_cast<minutes>(total).count() << '\n';
  cout << (total % 1s).count() << ' ' << total / 10ms << ' ' << (2 * total / 3).count() << ' ' << (1.5ms).count() << '\n';
  cout << (1000us == 1ms) << (1h < 59min) << ' ' << duration<double, milli>(1500ns).count() << '\n';

  steady_clock::time_point start = steady_clock::now();
  auto deadline = start + 5s;
  cout << duration_cast<milliseconds>(deadline - start).count() << ' ' << (start < deadline) << '\n';
  cout << system_clock::to_time_t(system_clock::from_time_t(100) + 1min) << ' ' << (time(nullptr) > 1000000000) << '\n';
  return 0;
}
