#pragma once

#include <csignal>
#include <utility>
#include <vector>

namespace shaftwise::cli {

/// Takes the signals that ask the process to end. At first there is nothing to save, so it ends at once, however much
/// is being read.
class StopSignals {
 public:
  StopSignals();
  ~StopSignals();
  StopSignals(const StopSignals&) = delete;
  StopSignals& operator=(const StopSignals&) = delete;

  /// From here on such a signal is only noted, so that work can be saved first.
  static void defer();

  /// The first such signal, or 0. Any thread may ask.
  static int received();

 private:
  std::vector<std::pair<int, struct sigaction>> previous_;
};

}  // namespace shaftwise::cli
