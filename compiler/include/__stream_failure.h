// ios_base::failure.
#pragma once
#include <system_error>

namespace std {
class __StreamFailure : public system_error {
 public:
  explicit __StreamFailure(const string& what, const error_code& code = io_errc::stream) : system_error(code, what) {}
  explicit __StreamFailure(const char* what, const error_code& code = io_errc::stream) : system_error(code, what) {}
};
}  // namespace std
