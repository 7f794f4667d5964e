#pragma once

// What a study leaves open, and the designs that this allows. A design is a vector with one value for each entry of
// DesignSpace::design: the free variables, and the values that follow from them.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "quantity/display.hpp"
#include "quantity/expression.hpp"

namespace shaftwise::study {

/// How a variable's values are labelled.
struct VariableUnits {
  std::string si;                 ///< "m", "Pa"; empty for a pure number
  quantity::DisplayUnit display;  ///< the unit that the study wrote it in
};

struct DesignVariable {
  enum class Kind : std::uint8_t {
    Listed,      ///< takes each of `values`
    Continuous,  ///< takes any multiple of `resolution` between the two `values`, and those two
    Column,      ///< of a catalogue: has one of `values` for each value of the variable `catalogue`
    Derived,     ///< is `formula`; `values` are its values in the first and the last design
  };
  std::string name;
  std::vector<double> values;       ///< SI; for a choice by name, indices into `labels`. A pinned name has one.
  std::vector<std::string> labels;  ///< empty unless it is a choice by name
  VariableUnits units;
  bool pinned = false;
  Kind kind = Kind::Listed;
  double resolution = 0;
  std::size_t catalogue = 0;
  quantity::Expression formula{};  ///< names only the variables before it

  /// The number of values that it can be given; 1 if it follows from other variables.
  std::uint64_t levels() const;
  /// Of a Listed or Continuous variable.
  double value_at(std::uint64_t level) const;
  /// The level whose value is nearest.
  std::uint64_t level_of(double value) const;
  bool is_free() const { return levels() > 1; }
};

/// A formula over a design and its mass. The mass is the design variable that comes after the last.
struct DesignFormula {
  quantity::Expression expression;
  bool uses_mass = false;

  double operator()(std::span<const double> design, double mass) const;
};

/// A derived value that uses the mass, such as a cost. No part of the shaft can depend on it.
struct Cost {
  std::string name;
  DesignFormula formula;
  VariableUnits units;
};

struct Constraint {
  /// lesser <= greater, or lesser < greater. Values that differ only by rounding are equal.
  struct Inequality {
    DesignFormula lesser, greater;
    bool strict = false;
    std::vector<std::size_t> terms;  ///< design values whose size is the scale of a comparison such as a - b >= 0
  };
  std::string name;
  std::string text;  ///< as written
  std::vector<Inequality> inequalities;

  bool uses_mass() const;
  /// 0 if it holds. Otherwise above 0 and at most 1: by what share of its largest term it is missed.
  double violation(std::span<const double> design, double mass) const;
};

/// The numbers are stored in result files.
enum class SearchMethod : std::uint8_t { Grid = 0, Adaptive = 1 };
inline constexpr std::array<std::string_view, 2> search_method_names{"grid", "adaptive"};
constexpr std::string_view search_name(SearchMethod method) {
  return search_method_names.at(static_cast<std::size_t>(method));
}

struct DesignSpace {
  std::vector<DesignVariable> design;  ///< in the file's order, with the derived values last
  std::vector<Cost> costs;
  std::vector<Constraint> constraints;
  SearchMethod search = SearchMethod::Grid;
};

inline bool is_searched(const DesignSpace& space) { return space.search == SearchMethod::Adaptive; }

/// The number of designs, a continuous range counted at its resolution.
double design_count(const DesignSpace& space);

/// The size of the design grid, or 2^62 if it is larger.
std::uint64_t candidate_count(const DesignSpace& space);

/// The design in which each variable i has level `levels[i]`.
std::vector<double> design_at(const DesignSpace& space, std::span<const std::uint64_t> levels);

/// Fills in the columns and derived values of a design from its other values.
void complete_design(const DesignSpace& space, std::span<double> design);

/// The design values of one candidate of the grid. The last name varies fastest.
std::vector<double> design_of(const DesignSpace& space, std::uint64_t candidate);

/// The design with every name at its middle value; of two middle values, the earlier.
std::vector<double> middle_design(const DesignSpace& space);

/// Design `number` of an endless sequence, of which any first few are spread evenly over the space.
std::vector<double> spread_design(const DesignSpace& space, std::uint64_t number);

/// The first constraint that the design breaks. Without a mass, those that use it are passed over.
const Constraint* broken_constraint(const DesignSpace& space, std::span<const double> design,
                                    std::optional<double> mass);

}  // namespace shaftwise::study
