#pragma once

// A study and its design values, in words.

#include <span>
#include <string>
#include <vector>

#include "study/study.hpp"

namespace shaftwise::present {

/// The study's name, or else its file's.
std::string study_title(const study::Study& study);

/// "40 mm", or the label of a choice by name.
std::string design_value_text(const study::DesignVariable& variable, double value);

/// The variables by which a design is described: all but a catalogue's columns, for which its row's name stands.
std::vector<std::size_t> describing_variables(const study::Study& study);

/// "d = 40 mm, ratio = 1.2"; empty without design variables.
std::string design_line(const study::Study& study, std::span<const double> design);

/// The design names that have several values and are not pinned, so that `middle_design` chooses for them.
std::vector<std::string> open_names(const study::Study& study);

/// A sentence that says which names took their middle value; empty if none did.
std::string middle_value_note(const study::Study& study);

/// The title, the design values and the note on middle values: how the output on a `middle_design` begins.
std::string design_heading(const study::Study& study, std::span<const double> design);

/// The study's warnings, each on one line with its place, followed by `others`.
std::vector<std::string> warnings_of(const study::Study& study, const std::vector<std::string>& others);

}  // namespace shaftwise::present
