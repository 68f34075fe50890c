#include "io/formats/tiff/tiff_file.hpp"

#include <array>
#include <cstring>

namespace brownian {
namespace {

thread_local std::array<char, 256> tiffError;

}  // namespace

TiffFile::TiffFile(const Path& path, const char* mode) {
  // Each time, since GDAL sets handlers of its own.
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandler([](const char*, const char* text, va_list arguments) {
    std::vsnprintf(tiffError.data(), tiffError.size(), text, arguments);
  });
  tiffError[0] = '\0';
  tiff_.reset(TIFFOpen(path.string().c_str(), mode));
}

std::string_view TiffFile::error() { return tiffError.data(); }

std::pair<const void*, std::size_t> TiffFile::valuesOf(ttag_t tag, TIFFDataType type) const {
  // How a tag is passed depends on who declared it: libtiff, for one that it does not know, or GDAL.
  const TIFFField* field = TIFFFindField(handle(), tag, type);
  const char* values = nullptr;
  if (field == nullptr) return {};
  if (TIFFFieldPassCount(field) == 0) {
    const bool found =
        TIFFFieldDataType(field) == TIFF_ASCII && TIFFGetField(handle(), tag, &values) != 0 && values != nullptr;
    return {values, found ? std::strlen(values) : 0};
  }
  std::uint32_t count = 0;
  std::uint16_t shortCount = 0;
  TIFFFieldReadCount(field) == TIFF_VARIABLE2 ? TIFFGetField(handle(), tag, &count, &values)
                                              : TIFFGetField(handle(), tag, &shortCount, &values);
  return {values, values != nullptr ? count + shortCount : 0};
}

std::span<const double> TiffFile::numbers(ttag_t tag) const {
  const auto [values, count] = valuesOf(tag, TIFF_DOUBLE);
  return {static_cast<const double*>(values), count};
}

std::string TiffFile::text(ttag_t tag) const {
  const auto [values, count] = valuesOf(tag, TIFF_ASCII);
  const std::string_view all(static_cast<const char*>(values), count);
  return std::string(all.substr(0, all.find('\0')));
}

void TiffFile::declare(ttag_t tag, TIFFDataType type) {
  static std::array<char, 4> name{"geo"};
  const TIFFFieldInfo field{
      tag,        TIFF_VARIABLE, TIFF_VARIABLE, type, FIELD_CUSTOM, 1, static_cast<unsigned char>(type != TIFF_ASCII),
      name.data()};
  if (TIFFFindField(handle(), tag, TIFF_ANY) == nullptr) TIFFMergeFieldInfo(handle(), &field, 1);
}

void TiffFile::set(ttag_t tag, std::span<const double> numbers) {
  declare(tag, TIFF_DOUBLE);
  TIFFSetField(handle(), tag, static_cast<int>(numbers.size()), numbers.data());
}

void TiffFile::set(ttag_t tag, const std::string& text) {
  declare(tag, TIFF_ASCII);
  TIFFSetField(handle(), tag, text.c_str());
}

}  // namespace brownian
