// libtiff, as our reader and writer need it. GDAL may share the library, so nothing here changes how it takes tags.
#pragma once

#include <tiffio.h>

#include <memory>
#include <span>

#include "core/text/text.hpp"

namespace brownian {

class TiffFile {
 public:
  static constexpr ttag_t kPixelScale = 33550, kTiePoint = 33922, kTransformation = 34264, kGeoKeys = 34735;
  static constexpr ttag_t kGdalMetadata = 42112, kGdalNodata = 42113;

  /// handle() is null if it cannot be opened.
  TiffFile(const Path& path, const char* mode);
  TIFF* handle() const { return tiff_.get(); }
  /// What libtiff last complained of, on this thread.
  static std::string_view error();

  template <class T>
  T get(ttag_t tag) const {
    T value{};
    TIFFGetFieldDefaulted(handle(), tag, &value);
    return value;
  }

  // For the tags above, and text.
  bool has(ttag_t tag) const { return valuesOf(tag, TIFF_ANY).first != nullptr; }
  std::span<const double> numbers(ttag_t tag) const;
  std::string text(ttag_t tag) const;
  void set(ttag_t tag, std::span<const double> numbers);
  void set(ttag_t tag, const std::string& text);

 private:
  /// Where they start, and how many there are.
  std::pair<const void*, std::size_t> valuesOf(ttag_t tag, TIFFDataType type) const;
  void declare(ttag_t tag, TIFFDataType type);

  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

}  // namespace brownian
