// Terragen's terrain: a few chunks without lengths, and then 16-bit heights from the south row up.
#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"

namespace brownian {

Raster readTerragen(const Path& path, const ImportOptions& /*options*/) {
  ByteReader in(path);
  if (in.take(16) != "TERRAGENTERRAIN ")
    in.file().refuse("it is not a Terragen terrain; export the heightfield as one");
  int shorterSide = 0;
  std::optional<int> width, height;
  vec3 metresPerUnit(30);
  const auto nextCount = [&] { return static_cast<int>(in.next<uint>() & 0xffff); };
  for (std::string_view chunk = in.take(4); chunk != "ALTW"; chunk = in.take(4)) {
    if (chunk == "SIZE") {
      shorterSide = nextCount() + 1;
    } else if (chunk == "XPTS" || chunk == "YPTS") {
      (chunk == "XPTS" ? width : height) = nextCount();
    } else if (chunk == "SCAL") {
      for (int axis = 0; axis < 3; ++axis) metresPerUnit[axis] = in.next<float>();
    } else if (chunk == "CRAD" || chunk == "CRVM") {  // the planet's curve, which is only for drawing
      in.take(4);
    } else {
      in.file().refuse(
          fmt::format("it has the chunk {} where its heights should be; export it again", inQuotes(chunk)));
    }
  }
  const ivec2 size(width.value_or(shorterSide), height.value_or(shorterSide));
  checkImportSize(in.file(), size.x, size.y, 0.5);
  Raster raster{.spacing = dvec2(metresPerUnit), .unit = "m"};
  raster.scale = in.next<std::int16_t>() / 65536.0 * metresPerUnit.z;
  raster.offset = in.next<std::int16_t>() * double{metresPerUnit.z};
  raster.samples = tabulate(size, [&](ivec2) { return static_cast<float>(in.next<std::int16_t>()); });
  raster.samples.flipRows();
  return raster;
}

}  // namespace brownian
