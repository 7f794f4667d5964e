#include "present/vocabulary.hpp"

#include <initializer_list>

#include "mechanics/fatigue/method_description.hpp"
#include "present/candidates.hpp"

namespace shaftwise::present {
namespace {

template <class Enumeration>
std::string word_at(Enumeration value, std::initializer_list<const char*> words) {
  const auto index = static_cast<std::size_t>(value);
  return index < words.size() ? std::data(words)[index] : "unknown";
}

}  // namespace

std::string key_of(mechanics::NotchKind kind) {
  return std::string(mechanics::notch_kind_keys.at(static_cast<std::size_t>(kind)));
}

std::string key_of(mechanics::PartKind kind) {
  return word_at(kind, {"bearing", "disc", "load", "gear", "pulley", "sprocket"});
}

std::string key_of(mechanics::Criterion criterion) {
  return word_at(criterion, {"goodman", "gerber", "soderberg", "asme_elliptic"});
}

std::string key_of(probability::Method method) { return std::string(method_name(method)); }

std::string key_of(probability::Quality quality) {
  return word_at(quality, {"estimate", "upper_bound", "not_converged", "approximation"});
}

std::string key_of(run::Status status) {
  if (status == run::Status::Pending) return "pending";
  return word_at(status,
                 {"evaluated", "impossible_geometry", "unbalanced_torque", "not_physical", "breaks_constraint"});
}

std::string status_key(const run::Candidate& candidate) {
  return is_provisional(candidate) ? "provisional" : key_of(candidate.status);
}

std::string name_of(mechanics::Criterion criterion) {
  return word_at(criterion, {"Goodman", "Gerber", "Soderberg", "ASME elliptic"});
}

std::string basis_of(mechanics::FatigueMethod method, mechanics::Criterion criterion) {
  return describe(method).criterion ? name_of(criterion) : std::string(describe(method).name);
}

std::string name_of(probability::Method method) {
  return word_at(method, {"Monte Carlo", "Latin hypercube sampling", "Sobol sampling", "FORM", "importance sampling",
                          "subset simulation", "the automatic method"});
}

}  // namespace shaftwise::present
