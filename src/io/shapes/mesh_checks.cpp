#include "io/shapes/mesh_checks.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

#include "io/decode.hpp"

namespace brownian {
namespace {

constexpr std::uint64_t kMostTriangles = 2'000'000;

/// Removes the first line from `text`, and returns its words.
std::vector<std::string_view> takeWords(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return split(line, " \t\r");
}

void checkNumbers(const InputFile& file, std::span<const std::string_view> words, std::size_t least) {
  if (words.size() < least) file.refuse("one of its lines has too few numbers; export it again");
  for (const std::string_view word : words) {
    if (!parseNumber(word)) file.refuse(fmt::format("{} is not a number; export it again", inQuotes(word)));
  }
}

/// Rewrites a coordinate's text relative to `origin`. It stays as it is written unless the origin has moved.
std::string localWord(std::string_view word, int axis, LocalOrigin& origin) {
  const double local = origin.local(axis, parseNumber(word).value_or(0));
  return origin.hasMoved() ? fmt::format("{:.9g}", local) : std::string(word);
}

/// Only the lines that give the geometry, since materials and names do not matter.
std::string checkedObj(const InputFile& file, std::string_view text, LocalOrigin& origin) {
  std::string kept;
  std::uint64_t vertices = 0;
  std::uint64_t triangles = 0;
  while (!text.empty()) {
    std::vector<std::string_view> words = takeWords(text);
    while (!words.empty() && words.back() == "\\") {
      words.pop_back();
      for (const std::string_view word : takeWords(text)) words.push_back(word);
    }
    words.erase(std::ranges::find_if(words, [](std::string_view word) { return word.starts_with('#'); }), words.end());
    if (words.empty() || (words[0] != "v" && words[0] != "f")) continue;
    const bool face = words[0] == "f";
    for (std::string_view& word : words) word = face ? word.substr(0, word.find('/')) : word;
    checkNumbers(file, std::span(words).subspan(1), 3);
    (face ? triangles : vertices) += face ? words.size() - 3 : 1;
    checkMeshSize(file, std::max(triangles, vertices / 3));
    for (const std::string_view word : std::span(words).first(face ? words.size() : 1)) kept.append(word) += ' ';
    for (int axis = 0; axis < 3 && !face; ++axis) kept += localWord(words[axis + 1], axis, origin) + ' ';
    kept.back() = '\n';
  }
  if (vertices == 0) file.refuse("it holds no vertices; export it again as OBJ");
  return kept;
}

/// Of a binary STL, which has just the size that its header announces.
std::optional<std::uint32_t> binaryFacets(std::string_view bytes) {
  constexpr std::size_t kHeader = 84, kFacet = 50;
  std::uint32_t count = 0;
  if (bytes.size() >= kHeader) bytes.copy(reinterpret_cast<char*>(&count), sizeof count, kHeader - sizeof count);
  return bytes.size() == kHeader + kFacet * count ? std::optional(count) : std::nullopt;
}

std::string checkedTextStl(const InputFile& file, const std::string& bytes, LocalOrigin& origin) {
  const std::string text = lowerCase(trimmed(decodeText(bytes)));
  if (!text.starts_with("solid") || text.find("endsolid") == std::string::npos)
    file.refuse("it is not a whole STL; export or download it again");
  std::string kept;
  for (std::string_view rest = text; !rest.empty();) {
    const std::vector<std::string_view> words = takeWords(rest);
    const bool vertex = !words.empty() && words[0] == "vertex";
    if (vertex) checkNumbers(file, std::span(words).subspan(1), 3);
    for (int i = 0; i < std::ssize(words); ++i) {
      if (i > 0) kept += ' ';
      kept += vertex && i >= 1 && i <= 3 ? localWord(words[i], i - 1, origin) : std::string(words[i]);
    }
    kept += '\n';
  }
  return kept;
}

/// Walks through the records that a PLY's header announces.
class PlyCheck {
 public:
  PlyCheck(const InputFile& file, std::string_view bytes, LocalOrigin& origin)
      : file_(file), rest_(bytes), origin_(origin) {
    readHeader();
    if (origin.hasMoved()) moved = bytes.substr(0, bytes.size() - rest_.size());
    for (const Element& element : elements_) {
      for (std::uint64_t i = 0; i < element.count; ++i) ascii_ ? passLine(element) : passBytes(element);
    }
  }

  std::string moved;  ///< the file with its vertices relative to the origin, if that has moved

 private:
  struct Property {
    std::size_t countBytes;  ///< 0 unless it is a list
    std::size_t bytes;
    int axis;  ///< of a vertex's coordinate, and otherwise -1
  };
  struct Element {
    std::uint64_t count;
    bool isVertex;
    std::vector<Property> properties;
  };

  [[noreturn]] void refuseHeader() const { file_.refuse("its header is not that of a PLY; export it again"); }

  std::size_t bytesOf(std::string_view type) const {
    static const std::map<std::string_view, std::size_t> sizes{
        {"char", 1},  {"uchar", 1},   {"int8", 1},   {"uint8", 1},  {"short", 2}, {"ushort", 2},
        {"int16", 2}, {"uint16", 2},  {"int", 4},    {"uint", 4},   {"int32", 4}, {"uint32", 4},
        {"float", 4}, {"float32", 4}, {"double", 8}, {"float64", 8}};
    if (!sizes.contains(type)) refuseHeader();
    return sizes.at(type);
  }

  void readHeader() {
    if (takeWords(rest_) != std::vector<std::string_view>{"ply"}) refuseHeader();
    while (!rest_.empty()) {
      const std::vector<std::string_view> words = takeWords(rest_);
      const std::string_view key = words.empty() ? "" : words[0];
      const double count = words.size() == 3 ? parseNumber(words[2]).value_or(-1) : -1;
      if (key == "end_header") return;
      if (key == "format" && words.size() == 3) {
        ascii_ = words[1] == "ascii";
        bigEndian_ = words[1] == "binary_big_endian";
      } else if (key == "element" && count >= 0) {
        elements_.push_back({static_cast<std::uint64_t>(std::min(count, 1e18)), words[1] == "vertex", {}});
        checkMeshSize(file_, elements_.back().count / (words[1] == "face" ? 1 : 3));
      } else if (key == "property" && !elements_.empty() && (words.size() == 3 || words.size() == 5)) {
        const bool isCoordinate = elements_.back().isVertex &&
                                  (words[2] == "x" || words[2] == "y" || words[2] == "z") &&
                                  (words[1].starts_with("float") || words[1] == "double");
        elements_.back().properties.push_back({words.size() == 5 ? bytesOf(words[2]) : 0,
                                               bytesOf(words[words.size() - 2]),
                                               isCoordinate ? words[2][0] - 'x' : -1});
      } else if (key != "comment" && key != "obj_info") {
        refuseHeader();
      }
    }
    file_.refuseShort();
  }

  void passLine(const Element& element) {
    if (rest_.empty()) file_.refuseShort();
    const std::vector<std::string_view> words = takeWords(rest_);
    std::size_t needed = 0;
    std::vector<int> axes(words.size(), -1);
    for (const Property& property : element.properties) {
      if (needed < axes.size()) axes[needed] = property.axis;
      const double length =
          property.countBytes > 0 && needed < words.size() ? parseNumber(words[needed]).value_or(0) : 0;
      needed += 1 + static_cast<std::size_t>(length < 0 ? 1e9 : std::min(length, 1e9));
    }
    checkNumbers(file_, words, needed);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::string word = axes[i] >= 0 ? localWord(words[i], axes[i], origin_) : std::string(words[i]);
      if (origin_.hasMoved()) moved += word + (i + 1 < words.size() ? ' ' : '\n');
    }
  }

  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) file_.refuseShort();
    return std::exchange(rest_, rest_.substr(count)).substr(0, count);
  }

  void passBytes(const Element& element) {
    for (const Property& property : element.properties) {
      std::string count(take(property.countBytes));
      if (origin_.hasMoved()) moved += count;
      if (bigEndian_) std::ranges::reverse(count);
      std::uint32_t length = count.empty() ? 1 : 0;
      std::memcpy(&length, count.data(), std::min(count.size(), sizeof length));
      std::string value(take(length * property.bytes));
      if (property.axis >= 0 && value.size() == sizeof(double)) makeLocal(value, property.axis);
      if (origin_.hasMoved()) moved += value;
    }
  }

  void makeLocal(std::string& stored, int axis) {
    if (bigEndian_) std::ranges::reverse(stored);
    double coordinate = 0;
    std::memcpy(&coordinate, stored.data(), sizeof coordinate);
    coordinate = origin_.local(axis, coordinate);
    std::memcpy(stored.data(), &coordinate, sizeof coordinate);
    if (bigEndian_) std::ranges::reverse(stored);
  }

  const InputFile& file_;
  std::string_view rest_;
  LocalOrigin& origin_;
  std::vector<Element> elements_;
  bool ascii_ = false;
  bool bigEndian_ = false;
};

}  // namespace

void checkMeshSize(const InputFile& file, std::uint64_t count) {
  if (count > kMostTriangles)
    file.refuse(fmt::format("it is over the limit of {} triangles or points; simplify it first", kMostTriangles));
}

void addChecked(const InputFile& file, const Mesh& part, Mesh& whole) {
  for (const vec3 p : part.positions) {
    if (!std::isfinite(p.x + p.y + p.z)) file.refuse("one of its coordinates is not a number; export it again");
  }
  for (const uint index : part.indices) {
    if (index >= part.positions.size()) file.refuse("a face names a vertex that it does not have; export it again");
    whole.indices.push_back(static_cast<uint>(whole.positions.size()) + index);
  }
  whole.positions.insert(whole.positions.end(), part.positions.begin(), part.positions.end());
  // Some formats have three vertices for each triangle.
  checkMeshSize(file, std::max(whole.indices.size(), whole.positions.size()) / 3);
}

std::string checkedMeshBytes(InputFile& file, LocalOrigin& origin) {
  const std::string extension = extensionOf(file.path());
  std::string bytes = file.whole(kMostMeshMegabytes);
  const std::optional<std::uint32_t> facets = extension == ".stl" ? binaryFacets(bytes) : std::nullopt;
  if (extension == ".stl" && !facets) return checkedTextStl(file, bytes, origin);
  if (facets) checkMeshSize(file, *facets);
  const bool binary = facets || extension == ".glb" || bytes.substr(0, 200).find("format binary") != std::string::npos;
  if (!binary) bytes = decodeText(bytes) + '\n';
  if (extension == ".obj") return checkedObj(file, bytes, origin);
  if (extension != ".ply") return bytes;
  PlyCheck check(file, bytes, origin);
  return origin.hasMoved() ? std::move(check.moved) : std::move(bytes);
}

}  // namespace brownian
