#include <tiny_gltf.h>

#include <array>
#include <cstring>
#include <glm/gtc/color_space.hpp>
#include <ostream>

#include "io/formats/jpeg.hpp"
#include "io/mesh/mesh.hpp"

namespace brownian {
namespace {

/// Lets a library that writes to std::ostream write to our file.
class FileBuffer final : public std::streambuf {
 public:
  explicit FileBuffer(OutputFile& file) : file_(file) {}

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    file_.write(bytes, count);
    return count;
  }
  OutputFile& file_;
};

int addView(tinygltf::Model& model, std::span<const std::byte> data, int target) {
  std::vector<unsigned char>& bytes = model.buffers[0].data;
  tinygltf::BufferView& view = model.bufferViews.emplace_back();
  view.buffer = 0;
  view.byteOffset = bytes.size();
  view.byteLength = data.size();
  view.target = target;
  bytes.resize(view.byteOffset + view.byteLength);
  std::memcpy(&bytes[view.byteOffset], data.data(), view.byteLength);
  return static_cast<int>(model.bufferViews.size()) - 1;
}

void addTexture(tinygltf::Model& model, const Grid<Pixel>& picture) {
  const std::string jpeg = encodeJpeg(picture);
  tinygltf::Image& image = model.images.emplace_back();
  image.mimeType = "image/jpeg";
  image.bufferView = addView(model, std::as_bytes(std::span(jpeg)), 0);
  tinygltf::Sampler& sampler = model.samplers.emplace_back();
  sampler.wrapS = sampler.wrapT = TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
  tinygltf::Texture& texture = model.textures.emplace_back();
  texture.source = texture.sampler = 0;
  model.materials[0].pbrMetallicRoughness.baseColorTexture.index = 0;
}

template <class T>
int addAccessor(tinygltf::Model& model, const std::vector<T>& items, int type, int componentType) {
  tinygltf::Accessor& accessor = model.accessors.emplace_back();
  accessor.bufferView =
      addView(model, std::as_bytes(std::span(items)),
              type == TINYGLTF_TYPE_SCALAR ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER);
  accessor.count = items.size();
  accessor.type = type;
  accessor.componentType = componentType;
  return accessor.bufferView;
}

tinygltf::Primitive addPrimitive(tinygltf::Model& model, const Mesh& mesh) {
  tinygltf::Primitive primitive;
  primitive.material = 0;
  primitive.mode = mesh.indices.empty() ? TINYGLTF_MODE_POINTS : TINYGLTF_MODE_TRIANGLES;
  const auto addAttribute = [&](const char* name, const auto& items, int type) {
    if (!items.empty()) primitive.attributes[name] = addAccessor(model, items, type, TINYGLTF_COMPONENT_TYPE_FLOAT);
  };
  addAttribute("POSITION", mesh.positions, TINYGLTF_TYPE_VEC3);
  vec3 low = mesh.positions[0];
  vec3 high = low;
  for (const vec3 p : mesh.positions) {
    low = glm::min(low, p);
    high = glm::max(high, p);
  }
  model.accessors[0].minValues = {low.x, low.y, low.z};
  model.accessors[0].maxValues = {high.x, high.y, high.z};
  addAttribute("NORMAL", mesh.normals, TINYGLTF_TYPE_VEC3);
  addAttribute("TEXCOORD_0", mesh.uvs, TINYGLTF_TYPE_VEC2);
  std::vector<vec3> linear = mesh.colours;
  for (vec3& colour : linear) colour = glm::clamp(glm::convertSRGBToLinear(colour), 0.0F, 1.0F);
  addAttribute("COLOR_0", linear, TINYGLTF_TYPE_VEC3);
  if (mesh.indices.empty()) return primitive;
  if (mesh.positions.size() < 65535) {  // 65535 itself restarts a strip
    primitive.indices = addAccessor(model, std::vector<std::uint16_t>(mesh.indices.begin(), mesh.indices.end()),
                                    TINYGLTF_TYPE_SCALAR, TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT);
  } else {
    primitive.indices = addAccessor(model, mesh.indices, TINYGLTF_TYPE_SCALAR, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT);
  }
  return primitive;
}

template <class Visit>
void forEachTriangle(const Mesh& mesh, const Progress& progress, Visit visit) {
  for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
    if (i % 30000 == 0)
      progress("Writing triangles", static_cast<double>(i) / static_cast<double>(mesh.indices.size()));
    visit(mesh.indices[i], mesh.indices[i + 1], mesh.indices[i + 2]);
  }
}

}  // namespace

void writeObj(OutputFile& file, const Mesh& mesh, std::string_view name, std::string_view unit,
              const Progress& progress) {
  const bool textured = !mesh.uvs.empty();
  file.print("# Y up, in {}\no {}\n", unit, name);
  for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
    if (i % 10000 == 0)
      progress("Writing vertices", static_cast<double>(i) / static_cast<double>(mesh.positions.size()));
    const vec3 p = mesh.positions[i];
    file.print("v {} {} {}\n", p.x, p.y, p.z);
    if (!textured) continue;
    const vec3 n = mesh.normals[i];
    file.print("vt {} {}\nvn {:.4f} {:.4f} {:.4f}\n", mesh.uvs[i].x, 1 - mesh.uvs[i].y, n.x, n.y, n.z);
  }
  forEachTriangle(mesh, progress, [&](uint a, uint b, uint c) {
    if (textured) return file.print("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n", a + 1, b + 1, c + 1);
    file.print("f {} {} {}\n", a + 1, b + 1, c + 1);
  });
}

void writeStl(OutputFile& file, const Mesh& mesh, const Progress& progress) {
  constexpr std::array<char, 80> kHeader{"Brownian: Z up, in millimetres"};  // some readers need the zeros after it
  file.write(kHeader.data(), kHeader.size());
  const auto count = static_cast<uint>(mesh.indices.size() / 3);
  file.write(&count, sizeof count);
  forEachTriangle(mesh, progress, [&](uint i, uint j, uint k) {
    const dvec3 a = mesh.positions[i], b = mesh.positions[j], c = mesh.positions[k];
    const std::array<vec3, 5> facet{glm::normalize(glm::cross(b - a, c - a)), a, b, c, vec3(0)};
    file.write(facet.data(), 50);  // ends with two bytes of zeros
  });
}

void writePly(OutputFile& file, const Mesh& mesh, const Progress& progress) {
  file.print("ply\nformat binary_little_endian 1.0\ncomment Z up, in metres\nelement vertex {}\n",
             mesh.positions.size());
  for (const char* name : {"x", "y", "z", "nx", "ny", "nz", "s", "t"}) file.print("property float {}\n", name);
  file.print("element face {}\nproperty list uchar uint vertex_indices\nend_header\n", mesh.indices.size() / 3);
  for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
    const vec3 p = mesh.positions[i], n = mesh.normals[i];
    const std::array vertex{p.x, -p.z, p.y, n.x, -n.z, n.y, mesh.uvs[i].x, 1 - mesh.uvs[i].y};
    file.write(vertex.data(), sizeof vertex);
  }
  forEachTriangle(mesh, progress, [&](uint a, uint b, uint c) {
    const std::array corners{a, b, c};
    file.write("\3");
    file.write(corners.data(), sizeof corners);
  });
}

void writeGlb(OutputFile& file, const Mesh& mesh) {
  tinygltf::Model model;
  model.asset.version = "2.0";
  model.asset.generator = "Brownian";
  model.buffers.resize(1);
  model.materials.emplace_back().pbrMetallicRoughness.metallicFactor = 0;
  const tinygltf::Primitive primitive = addPrimitive(model, mesh);
  if (!mesh.texture.empty()) addTexture(model, mesh.texture);
  model.meshes.emplace_back().primitives = {primitive};
  model.nodes.emplace_back().mesh = 0;
  model.scenes.emplace_back().nodes = {0};
  model.defaultScene = 0;

  FileBuffer buffer(file);
  std::ostream stream(&buffer);
  stream.exceptions(std::ios::badbit);  // lets the file's own error through
  if (!tinygltf::TinyGLTF().WriteGltfSceneToStream(&model, stream, false, true)) file.fail("the glTF writer gave up");
}

}  // namespace brownian
