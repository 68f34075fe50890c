#include "io/formats/sniff.hpp"

#include <algorithm>

#include "io/decode.hpp"

namespace brownian {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* meaning;
  std::size_t offset = 0;

  bool isIn(std::string_view head) const { return head.size() >= offset && head.substr(offset).starts_with(bytes); }
};

constexpr Signature kReadable[]{{"\x89PNG", ".png"},
                                {"II*\0"sv, ".tif"},
                                {"MM\0*"sv, ".tif"},
                                {"II+\0"sv, ".tif"},
                                {"MM\0+"sv, ".tif"},
                                {"v/1\x01", ".exr"},
                                {"\xFF\xD8\xFF", ".jpg"},
                                {"WEBPVP8", ".webp", 8},
                                {"\x93NUMPY", ".npy"},
                                {"PK\3\4", ".zip"},
                                {"\x1F\x8B\x08", ".gz"},
                                {"TERRAGENTERRAIN", ".ter"},
                                {"EHFA_HEADER_TAG", ".img"},
                                {"\x89HDF", ".nc"},
                                {"CDF\1", ".nc"},
                                {"CDF\2", ".nc"},
                                {"CDF\5", ".nc"},
                                {"jP  \r\n", ".jp2", 4},
                                {"\xFF\x4F\xFF\x51", ".jp2"},
                                {"GPKG", ".gpkg", 68},
                                {"GP1", ".gpkg", 68}};

constexpr Signature kForeign[]{{"GIF8", "a GIF"},
                               {"8BPS", "a Photoshop document"},
                               {"%PDF", "a PDF"},
                               {"ftyp", "AVIF or HEIF", 4},
                               {"SQLite format", "MBTiles or another SQLite database"},
                               {"DDS |", "a DDS texture"},
                               {"#?RADIANCE", "a Radiance picture"},
                               {"P7\n", "a PAM picture"},
                               {"<VRTDataset", "a GDAL VRT, which could lead anywhere"}};

}  // namespace

std::string sniffFormat(const Path& path) {
  InputFile file(path);
  const std::string head = file.text(std::min<std::uint64_t>(file.size(), 72));
  for (const Signature& signature : kReadable) {
    if (signature.isIn(head)) return signature.meaning;
  }
  for (const Signature& signature : kForeign) {
    if (signature.isIn(head))
      file.refuse(fmt::format("it is {}; convert it to TIFF, as with gdal_translate", signature.meaning));
  }
  if (head.starts_with("LASF")) file.refuse("it is a cloud of lidar points; make a grid of it first, as with PDAL");
  if (head.size() > 26 && head.starts_with("BM") && head.substr(15, 3) == "\0\0\0"sv) return ".bmp";
  if (head.size() > 2 && head[0] == 'P' && head[1] >= '1' && head[1] <= '6' &&
      " \t\r\n#"sv.find(head[2]) != std::string_view::npos)
    return ".pgm";
  const std::string text = lowerCase(trimmed(asUtf8(head)));
  if (text.starts_with("<html") || text.starts_with("<!doctype html"))
    file.refuse("it is a web page, perhaps one to sign in on; download the file again");
  if (text.starts_with("[general]") && !siblingOf(path, ".gri"))
    file.refuse("it is the header of an R raster; keep the .gri file that has its samples beside it");
  if (text.starts_with("ncols") || text.starts_with("nrows") || text.starts_with("north:")) return ".asc";
  return {};
}

}  // namespace brownian
