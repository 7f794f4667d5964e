#include "study/toml/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <map>
#include <optional>
#include <system_error>

#include "quantity/text.hpp"

namespace shaftwise::study {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void refuse_file(const std::string& file_name, std::string cause, std::string remedy) {
  throw InputError({file_name, 0, 0, {}}, std::move(cause), std::move(remedy));
}

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// Bytes that are not UTF-8 are taken as Windows-1252 one by one, since a file may have been through both kinds of
/// editor.
std::optional<std::string> mend_legacy_bytes(std::string_view bytes, std::optional<std::size_t>& first_mended) {
  std::map<char, std::optional<std::string>> letters;
  std::string text;
  while (!bytes.empty()) {
    const std::string_view character = bytes.substr(0, quantity::first_character(bytes).size);
    bytes.remove_prefix(character.size());
    if (quantity::is_utf8(character)) {
      text += character;
      continue;
    }
    if (!first_mended) first_mended = text.size();
    auto& letter = letters[character.front()];
    if (!letter) letter = to_utf8(std::string(character), "WINDOWS-1252");
    if (!letter) return std::nullopt;
    text += *letter;
  }
  return text;
}

/// Null for an encoding of single bytes.
const char* wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > bytes.size() / 4) return "UTF-16LE";
  if (zeros[0] > bytes.size() / 4) return "UTF-16BE";
  return nullptr;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      plain += text[i];
      continue;
    }
    // Text written twice through a Windows stream ends its lines with CR CR LF.
    const std::string_view next = text.substr(i + 1);
    if (!next.starts_with("\n") && !next.starts_with("\r\n")) plain += '\n';
  }
  return plain;
}

/// Any bytes make some letters in Windows-1252, so only the user can tell whether they are the right ones.
Diagnostic guessed_encoding(std::string_view text, std::size_t at, const std::string& file_name) {
  const std::string lines = with_plain_line_ends(text.substr(0, text.find_first_of("\r\n", at)));
  const auto line = static_cast<std::size_t>(std::ranges::count(lines, '\n')) + 1;
  return {{file_name, line, 0, lines.substr(lines.rfind('\n') + 1)},
          fmt::format("{} is not in UTF-8, so it was read as Windows-1252",
                      std::filesystem::path(file_name).filename().string()),
          "if its letters look wrong here, save it in UTF-8"};
}

}  // namespace

std::string decode_text(std::string_view bytes, const std::string& file_name, std::vector<Diagnostic>* warnings) {
  if (bytes.starts_with("\x89HDF")) {
    refuse_file(file_name, "this is an HDF5 file, not text",
                "give a study's .toml file; 'shaftwise show' reads results");
  }
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse_file(file_name, "this is a workbook, document or archive, not text", "save it as CSV or plain text");
  }
  const char* encoding = wide_encoding_of(bytes);
  std::optional<std::size_t> first_mended;
  const std::optional<std::string> text =
      encoding != nullptr ? to_utf8(std::string(bytes), encoding) : mend_legacy_bytes(bytes, first_mended);
  if (!text || text->find('\0') != std::string::npos) {
    refuse_file(file_name, "this is not text in UTF-8, UTF-16 or Windows-1252", "save it as plain text in UTF-8");
  }
  if (first_mended && warnings != nullptr) warnings->push_back(guessed_encoding(*text, *first_mended, file_name));
  std::string_view body = *text;
  while (body.starts_with("\uFEFF")) body.remove_prefix("\uFEFF"sv.size());
  if (body.ends_with('\x1A')) body.remove_suffix(1);  // the end-of-file mark of DOS
  return with_plain_line_ends(body);
}

std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes,
                           std::vector<Diagnostic>* warnings) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) refuse_file(path.string(), "this is a folder", "name a file in it");
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    refuse_file(path.string(), "cannot open this file: " + std::generic_category().message(errno), "check the path");
  }
  // Read in pieces, since a pipe has no size to ask for.
  std::string bytes;
  std::string piece(std::size_t{1} << 16U, '\0');
  while (file && bytes.size() <= max_bytes) {
    file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
    bytes.append(piece, 0, static_cast<std::size_t>(file.gcount()));
  }
  if (file.bad()) refuse_file(path.string(), "cannot read this file", "check the disk that it is on");
  if (bytes.size() > max_bytes && !bytes.starts_with("\x89HDF")) {
    refuse_file(path.string(),
                fmt::format("this file is larger than the limit of {:.3g} MB", static_cast<double>(max_bytes) / 1e6),
                "check that it is the right file, and leave out what is not needed");
  }
  return decode_text(bytes, path.string(), warnings);
}

}  // namespace shaftwise::study
