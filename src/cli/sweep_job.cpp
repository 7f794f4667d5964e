#include "cli/sweep_job.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <ctime>
#include <iostream>
#include <system_error>
#include <utility>

#include "cli/output_guard.hpp"
#include "cli/shell.hpp"
#include "cli/stop_signals.hpp"
#include "shaftwise/analysis/evaluator.hpp"
#include "shaftwise/cli/cpus.hpp"
#include "shaftwise/cli/version.hpp"
#include "shaftwise/present/report.hpp"
#include "shaftwise/present/summary.hpp"
#include "shaftwise/present/text.hpp"
#include "shaftwise/store/atomic_file.hpp"
#include "shaftwise/store/same_run.hpp"

namespace shaftwise::cli {
namespace {

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

sweep::Provenance this_process(std::size_t threads) {
  std::vector<std::string> words = command_line();
  if (!words.empty()) words.front() = "shaftwise";
  return {program_version(), program_commit(), shell_line(words), utc_now(), analysis::instruction_set(), 0, threads};
}

}  // namespace

std::filesystem::path default_output(const std::filesystem::path& study, sweep::Shard shard) {
  const std::string part = shard.count > 1 ? fmt::format("-shard-{}-of-{}", shard.index, shard.count) : "";
  return std::filesystem::path("results") / (study.stem().string() + part + ".h5");
}

std::filesystem::path report_path(const std::filesystem::path& output) {
  return output.extension() == ".html" ? std::filesystem::path(output) += ".html"
                                       : std::filesystem::path(output).replace_extension(".html");
}

void OutputArguments::declare(Arguments& arguments, Arguments::Occurs path_occurs) {
  const bool required = path_occurs == Arguments::Occurs::Required;
  arguments.path("-o,--output", "FILE", path, required ? "The result file" : "The result file [results/STEM.h5]",
                 path_occurs);
  arguments.flag("--force", force, "Replace results that are already there");
  arguments.flag("--report", report, "Write the HTML report beside the results");
}

void OutputArguments::check(const std::vector<std::filesystem::path>& inputs) const {
  std::error_code ignored;
  for (const std::filesystem::path& input : inputs) {
    if (!std::filesystem::equivalent(path, input, ignored)) continue;
    throw InputError({path.string(), 0, 0, ""}, "the output would replace the input", "choose another output with -o");
  }
  if (!report) return;
  refuse_to_overwrite(report_path(path), inputs);
  const store::AtomicFile trial(report_path(path));
}

void ThreadArguments::declare(Arguments& arguments) {
  arguments.count("--threads", given, "Threads to use [as many as the system and the scheduler allow]", 1, 4096);
}

std::size_t ThreadArguments::count() const { return given ? *given : allowed_cpus(); }

SweepJob::SweepJob(OutputArguments output)
    : output_(std::move(output)),
      progress_(std::cerr, isatty(STDERR_FILENO) == 1),
      files_(output_.path, output_.force, [this](const std::string& sentence) { note(sentence); }) {}

void SweepJob::note(const std::string& sentence) { progress_.say("note: " + present::printable(sentence)); }

void SweepJob::stamp(sweep::Results& results) const {
  results.provenance.seconds = earlier_seconds_ + clock_.seconds();
}

bool SweepJob::sweep_and_publish(sweep::Results& results, sweep::Control control) {
  const sweep::Provenance provenance = this_process(control.threads);
  if (!results.provenance.version.empty()) {
    if (const std::string mixing = store::mixing_note(results.provenance, provenance); !mixing.empty()) note(mixing);
  }
  earlier_seconds_ = results.provenance.seconds;
  results.provenance = provenance;
  StopSignals::defer();
  control.stop_requested = [] { return StopSignals::received() != 0; };
  control.progress = [this](std::string_view stage, double share) { progress_.update(stage, share, clock_.seconds()); };
  stamp(results);
  sweep::run_sweep(results, control);
  stamp(results);
  results.complete = results.complete && files_.publish(results, control.stop_requested);
  if (results.complete) progress_.say(fmt::format("done in {}", duration_text(clock_.seconds())));
  return results.complete;
}

void SweepJob::finish(sweep::Results& results, sweep::Control control, std::optional<double> interval) {
  constexpr double likely_bytes_a_second = 200e6;
  const auto next_after = [&](double saving_seconds) {
    return clock_.seconds() + interval.value_or(checkpoint_interval(clock_.seconds(), saving_seconds));
  };
  std::atomic<double> due =
      next_after(static_cast<double>(store::expected_checkpoint_size(results)) / likely_bytes_a_second);
  control.save_due = [&] { return clock_.seconds() >= due.load(std::memory_order_relaxed); };
  control.save = [&](const sweep::Results& state) {
    const Stopwatch saving;
    stamp(results);
    try {
      files_.save_checkpoint(state);
    } catch (const std::runtime_error& error) {
      // The disk may have room again before it matters.
      progress_.say(fmt::format("warning: a checkpoint failed: {}", error.what()));
    }
    due = next_after(saving.seconds());
  };
  try {
    if (sweep_and_publish(results, control)) return;
  } catch (const std::system_error&) {
    // A disk with no room for the output may have room for a checkpoint.
    if (std::exchange(results.complete, false)) {
      results.verdict = {};
      control.save(results);
    }
    throw;
  }
  files_.save_checkpoint(results);
  progress_.say("stopped: the work so far is saved; to carry on, repeat the command with --resume");
  throw Stopped(StopSignals::received());
}

void SweepJob::finish_without_checkpoints(sweep::Results& results, sweep::Control control) {
  if (!sweep_and_publish(results, std::move(control))) throw Stopped(StopSignals::received());
}

void SweepJob::present(const sweep::Results& results) const {
  std::string text = present::summary_text(results) + "\nResults: " + present::printable(output_.path.string()) + "\n";
  if (output_.report) {
    store::write_atomically(report_path(output_.path), present::report_html(results));
    text += "Report:  " + present::printable(report_path(output_.path).string()) + "\n";
  }
  std::cout << text;
}

}  // namespace shaftwise::cli
