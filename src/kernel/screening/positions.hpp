#pragma once

// Sets of positions in a block of samples, as words of 64 bits.

#include <bit>
#include <cstdint>
#include <vector>

namespace shaftwise::kernel {

/// In line: a build for any x86-64 has no instruction for it, and would call a function.
constexpr std::uint64_t bit_count(std::uint64_t word) {
  word -= word >> 1U & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2U & 0x3333333333333333);
  return ((word + (word >> 4U)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56U;
}

/// Visits `first` plus the number of each bit that is set.
template <class Visit>
void for_each_bit(std::size_t first, std::uint64_t bits, const Visit& visit) {
  for (; bits != 0; bits &= bits - 1)
    visit(static_cast<std::uint32_t>(first + static_cast<unsigned>(std::countr_zero(bits))));
}

/// A set that is mostly empty: the words that are not, in any order.
struct PositionList {
  struct Word {
    std::size_t index = 0;
    std::uint64_t bits = 0;
  };
  std::vector<Word> words;
  std::uint64_t count = 0;

  void clear() {
    words.clear();
    count = 0;
  }

  /// The positions must be new to it.
  void add(std::size_t index, std::uint64_t bits) {
    if (bits == 0) return;
    if (words.empty() || words.back().index != index) words.push_back({index, 0});
    words.back().bits |= bits;
    count += bit_count(bits);
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Word& word : words) for_each_bit(64 * word.index, word.bits, visit);
  }
};

/// A set with a bit for every position, for looking things up.
class PositionSet {
 public:
  void clear(std::size_t positions) {
    words_.clear();
    words_.resize((positions + 63) / 64);
  }

  /// Returns how many were new: 1 or 0.
  std::uint64_t insert(std::size_t position) {
    const std::uint64_t before = words_[position / 64];
    words_[position / 64] = before | std::uint64_t{1} << (position % 64);
    return ~before >> (position % 64) & 1U;
  }

  void insert(const PositionList& list) {
    for (const PositionList::Word& word : list.words) words_[word.index] |= word.bits;
  }

  /// The same, and returns how many were new.
  std::uint64_t insert_counting(const PositionList& list) {
    const std::uint64_t added = count_outside(list);
    insert(list);
    return added;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) for_each_bit(64 * i, words_[i], visit);
  }

  std::size_t word_count() const { return words_.size(); }

  std::uint64_t size() const {
    std::uint64_t count = 0;
    for (const std::uint64_t word : words_) count += bit_count(word);
    return count;
  }

  std::uint64_t count_outside(const PositionList& list) const {
    std::uint64_t count = 0;
    for (const PositionList::Word& word : list.words) count += bit_count(word.bits & ~words_[word.index]);
    return count;
  }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace shaftwise::kernel
