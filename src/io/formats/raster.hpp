// What the readers of each format take from importField, and hand back.
#pragma once

#include <optional>

#include "core/results/place.hpp"
#include "io/files.hpp"

namespace brownian {

enum class RawType { Uint8, Uint16, Int16, Float32 };
inline const std::vector<std::string> kRawTypes{"uint8", "uint16", "int16", "float32"};

enum class HeightUnit { Metres, Feet, SurveyFeet, Decimetres, Centimetres, Millimetres, Kilometres };
inline const std::vector<std::string> kHeightUnits{"m", "ft", "us-ft", "dm", "cm", "mm", "km"};
double metresIn(HeightUnit unit);
/// Takes the usual names too, such as "meters" and "US survey foot".
std::optional<HeightUnit> heightUnitNamed(std::string_view name);

enum class VerticalAxis { Up, Down };

/// What the user says, over what the file says.
struct ImportOptions {
  bool terrainRgb = false;
  bool terrarium = false;
  bool bigEndian = false;
  bool southFirst = false;
  bool deterrace = false;
  std::optional<ivec2> rawSize;
  std::optional<RawType> rawType;
  std::optional<HeightUnit> heightUnit;
  std::optional<VerticalAxis> verticalAxis;
  std::optional<double> spacing;
  std::optional<dvec2> range;
  std::optional<double> nodata;
  std::string band;  ///< a number from 1, or the name of a channel or a variable; empty for the likeliest

  bool decodesColours() const { return terrainRgb || terrarium; }
};

/// Under this name, our files of values without a unit record how many metres one value is drawn as.
inline const std::string kScaleKeyword = "brownian:metres-per-value";

/// A file's own numbers, in its own order, and what it says of them.
struct Raster {
  Grid<float> samples;        ///< not finite where void
  Grid<std::uint8_t> hidden;  ///< 1 where a mask or alpha hides the sample; may be empty
  std::optional<double> nodata;

  std::optional<dvec2> spacing;  ///< in metres, if it does not follow from `place`
  std::optional<Georeference> place;
  bool tiedAtSample = false;  ///< a GeoTIFF with PixelIsPoint
  bool inDegrees = false;     ///< the file speaks of longitude and latitude, even if it names no system

  std::optional<double> white;  ///< set if the samples may be shades from 0 to this
  std::optional<dvec2> range;   ///< the recorded heights of 0 and `white`
  double scale = 1;             ///< height = sample * scale + offset, in `unit`
  double offset = 0;
  std::string unit;                      ///< as the file names it, if it does
  bool namedDepths = false;              ///< the file calls its values depths, apart from what its system says
  std::optional<double> metresPerValue;  ///< set if we wrote the file

  bool decoded = false;  ///< from colours, as the options asked
  bool banded = false;   ///< whether the reader heeded ImportOptions::band
  Notes notes;
};

Raster readRaw(const Path& path, const ImportOptions& options);
Raster readNpy(const Path& path, const ImportOptions& options);
Raster readHgt(const Path& path, const ImportOptions& options);
Raster readZippedHgt(const Path& path, const ImportOptions& options);
Raster readGzippedHgt(const Path& path, const ImportOptions& options);
Raster readTiff(const Path& path, const ImportOptions& options);
Raster readExr(const Path& path, const ImportOptions& options);
Raster readTerragen(const Path& path, const ImportOptions& options);
Raster readAsciiGrid(const Path& path, const ImportOptions& options);
Raster readXyz(const Path& path, const ImportOptions& options);

/// Which of `count` bands to read, from 0. Throws InputError.
int chooseBand(const InputFile& file, int count, const ImportOptions& options, Raster& raster);

/// NaN for what a float cannot hold.
float toSample(double number);

/// One number as a file stores it.
struct SampleType {
  char kind;  ///< 'u', 'i' or 'f'
  int bytes;
  bool bigEndian = false;

  bool supported() const;
  float decode(const void* stored) const;
  double decodeExactly(const void* stored) const;
  /// Of the types that pictures have.
  std::optional<double> white() const;
};

inline SampleType sampleTypeOf(RawType type, bool bigEndian = false) {
  const int index = static_cast<int>(type);
  return {"uuif"[index], ivec4(1, 2, 2, 4)[index], bigEndian};
}

}  // namespace brownian
