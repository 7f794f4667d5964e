#include <algorithm>
#include <array>
#include <cstring>
#include <limits>

#include "store/hdf5_calls.hpp"

namespace shaftwise::store::hdf5 {
namespace {

std::string write_failure(const std::string& name) { return "'" + name + "' could not be added to the result file"; }

/// With no dimensions, a single value.
Handle space_of(const Shape& shape) {
  const std::vector<hsize_t> sizes(shape.begin(), shape.end());
  return {H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr), write_failure("a shape")};
}

Handle text_type(std::size_t width) {
  Handle type(H5Tcopy(H5T_C_S1), write_failure("a text"));
  check(H5Tset_size(type, width), write_failure("a text"));
  check(H5Tset_cset(type, H5T_CSET_UTF8), write_failure("a text"));
  if (width != H5T_VARIABLE) check(H5Tset_strpad(type, H5T_STR_NULLPAD), write_failure("a text"));
  return type;
}

/// Texts side by side, padded to one width.
struct Padded {
  explicit Padded(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) width = std::max(width, text.size());
    for (const std::string& text : texts) bytes.append(text).append(width - text.size(), '\0');
  }
  std::size_t width = 1;
  std::string bytes;
};

Handle link_list(const std::string& name) {
  Handle list(H5Pcreate(H5P_LINK_CREATE), write_failure(name));
  check(H5Pset_create_intermediate_group(list, 1), write_failure(name));
  check(H5Pset_char_encoding(list, H5T_CSET_UTF8), write_failure(name));
  return list;
}

/// Whole rows, in equal chunks that fit the processor's cache. Returns the rows in a chunk.
hsize_t set_chunks(const Handle& list, const Shape& shape, std::size_t value_size) {
  constexpr std::uint64_t chunk_bytes = 1U << 18U;
  std::vector<hsize_t> chunk(shape.begin(), shape.end());
  const std::uint64_t row_bytes = value_size * (shape.size() > 1 ? shape[1] : 1);
  const std::uint64_t chunks = std::min(shape[0], shape[0] * row_bytes / chunk_bytes + 1);
  chunk[0] = (shape[0] + chunks - 1) / chunks;
  check(H5Pset_chunk(list, static_cast<int>(chunk.size()), chunk.data()), write_failure("a chunk"));
  check(H5Pset_fletcher32(list), write_failure("a checksum"));
  return chunk[0];
}

/// A chunk that holds nothing but `fill` is left out. In a checkpoint that is most of them.
void write_chunks(const Handle& dataset, const char* values, hid_t type, const Shape& shape, hsize_t chunk_rows,
                  std::string_view fill, const Interrupt& interrupt) {
  const hsize_t columns = shape.size() > 1 ? shape[1] : 1;
  const std::string subject = write_failure("a chunk");
  const Handle space = space_of(shape);
  for (hsize_t row = 0; row < shape[0]; row += chunk_rows) {
    if (interrupt) interrupt();
    const std::array<hsize_t, 2> start{row, 0}, count{std::min<hsize_t>(chunk_rows, shape[0] - row), columns};
    const std::string_view bytes(values + row * columns * fill.size(), count[0] * columns * fill.size());
    if (bytes.starts_with(fill) && bytes.starts_with(bytes.substr(fill.size()))) continue;
    check(H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr), subject);
    const Handle part = space_of({count.begin(), count.begin() + std::ssize(shape)});
    check(H5Dwrite(dataset, type, part, space, H5P_DEFAULT, bytes.data()), subject);
  }
}

Writer write_dataset(hid_t parent, const std::string& name, const void* values, hid_t type, const Shape& shape,
                     hid_t stored_type, const Interrupt& interrupt = {}) {
  const bool chunked = !shape.empty() && std::ranges::count(shape, 0) == 0;
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE), write_failure(name));
  check(H5Pset_obj_track_times(creation, false), write_failure(name));
  const hsize_t chunk_rows = chunked ? set_chunks(creation, shape, H5Tget_size(stored_type)) : 0;
  std::string fill(H5Tget_size(type), '\0');
  if (type == H5T_NATIVE_DOUBLE) {
    const double nan = std::numeric_limits<double>::quiet_NaN();
    std::memcpy(fill.data(), &nan, sizeof nan);
    check(H5Pset_fill_value(creation, type, &nan), write_failure(name));
  }
  Handle dataset(H5Dcreate2(parent, name.c_str(), stored_type, space_of(shape), link_list(name), creation, H5P_DEFAULT),
                 write_failure(name));
  if (chunked) write_chunks(dataset, static_cast<const char*>(values), type, shape, chunk_rows, fill, interrupt);
  if (shape.empty()) check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values), write_failure(name));
  return {std::move(dataset), interrupt};
}

void write_attribute(hid_t owner, const std::string& name, const void* values, hid_t type, const Shape& shape) {
  const Handle attribute(H5Acreate2(owner, name.c_str(), type, space_of(shape), H5P_DEFAULT, H5P_DEFAULT),
                         write_failure(name));
  check(H5Awrite(attribute, type, values), write_failure(name));
}

}  // namespace

Writer Writer::group(const std::string& name) const {
  const Handle creation(H5Pcreate(H5P_GROUP_CREATE), write_failure(name));
  check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED), write_failure(name));
  return {{H5Gcreate2(handle_, name.c_str(), link_list(name), creation, H5P_DEFAULT), write_failure(name)}, interrupt_};
}

Writer Writer::raw_array(const std::string& name, const void* values, Type type, const Shape& shape, Type as) const {
  return write_dataset(handle_, name, values, native(type), shape, native(as), interrupt_);
}

Writer Writer::text(const std::string& name, const std::string& value) const {
  const Padded padded({value});
  const Handle type = text_type(padded.width);
  Writer dataset = write_dataset(handle_, name, padded.bytes.data(), type, {}, type);
  dataset.set_count("crc32", checksum_of(value));
  return dataset;
}

Writer Writer::texts(const std::string& name, const std::vector<std::string>& values) const {
  const Padded padded(values);
  const Handle type = text_type(padded.width);
  return write_dataset(handle_, name, padded.bytes.data(), type, {values.size()}, type);
}

void Writer::set_count(const std::string& attribute, std::uint64_t value) const {
  write_attribute(handle_, attribute, &value, H5T_NATIVE_UINT64, {});
}

void Writer::set_real(const std::string& attribute, double value) const {
  write_attribute(handle_, attribute, &value, H5T_NATIVE_DOUBLE, {});
}

void Writer::set_texts(const std::string& attribute, const std::vector<std::string>& values) const {
  if (values.empty()) return;
  const Padded padded(values);
  write_attribute(handle_, attribute, padded.bytes.data(), text_type(padded.width), {values.size()});
}

void Writer::set_label(const std::string& attribute, const std::string& value) const {
  const char* start = value.c_str();
  write_attribute(handle_, attribute, &start, text_type(H5T_VARIABLE), {});
}

void Writer::set_labels(const std::string& attribute, const std::vector<std::string>& values) const {
  std::vector<const char*> starts(values.size());
  std::ranges::transform(values, starts.begin(), [](const std::string& value) { return value.c_str(); });
  write_attribute(handle_, attribute, starts.data(), text_type(H5T_VARIABLE), {values.size()});
}

}  // namespace shaftwise::store::hdf5
