// TinyGLTF parses the file, but does not check what one part says of another.
#include "io/shapes/gltf_reader.hpp"

#include <tiny_gltf.h>

#include <cstring>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <numeric>

#include "io/shapes/mesh_checks.hpp"

namespace brownian {
namespace {

/// Where a file that the glTF names is, or nothing unless that is a modest file in or below its folder.
std::string placeOfPart(const std::string& name, void* gltf) {
  const Path relative = Path(name).lexically_normal();
  if (relative.empty() || relative.has_root_path() || *relative.begin() == "..") return {};
  const Path path = static_cast<Path*>(gltf)->parent_path() / relative;
  std::error_code error;
  return std::filesystem::file_size(path, error) <= kMostMeshMegabytes << 20 && !error ? path.string() : "";
}

tinygltf::Model parseGltf(const InputFile& file, std::string bytes) {
  Path path = file.path();
  tinygltf::FsCallbacks files{};
  files.FileExists = tinygltf::FileExists;
  files.ExpandFilePath = placeOfPart;
  files.ReadWholeFile = tinygltf::ReadWholeFile;
  files.WriteWholeFile = tinygltf::WriteWholeFile;
  files.user_data = &path;
  [](auto& callbacks) {  // later versions have one more
    if constexpr (requires { callbacks.GetFileSizeInBytes; }) {
      callbacks.GetFileSizeInBytes = [](std::size_t* size, std::string*, const std::string& name, void*) {
        *size = std::filesystem::file_size(name);
        return true;
      };
    }
  }(files);
  tinygltf::TinyGLTF parser;
  parser.SetFsCallbacks(files);
  parser.SetImageLoader([](auto...) { return true; }, nullptr);

  const auto size = static_cast<uint>(bytes.size());
  bytes.append(8, '\0');  // it lets the last chunk of a .glb reach that far past the end
  tinygltf::Model model;
  std::string error, warning;
  try {
    const auto* binary = reinterpret_cast<const std::uint8_t*>(bytes.data());
    if (bytes.starts_with("glTF") ? parser.LoadBinaryFromMemory(&model, &error, &warning, binary, size)
                                  : parser.LoadASCIIFromString(&model, &error, &warning, bytes.data(), size, ""))
      return model;
  } catch (const std::logic_error& thrown) {
    error = thrown.what();
  }
  for (const char* extension : {"KHR_draco_mesh_compression", "meshopt_compression"}) {
    if (bytes.find(extension) != std::string::npos) file.refuse("it is compressed; export it without that");
  }
  file.refuse(fmt::format("it is not a whole glTF 2 ({}); export it again", inQuotes(trimmed(error))));
}

glm::dmat4 placingOf(const tinygltf::Node& node) {
  if (node.matrix.size() == 16) return glm::make_mat4(node.matrix.data());
  const std::vector<double>& turn = node.rotation;
  glm::dmat4 placing(1);
  if (turn.size() == 4) placing = glm::mat4_cast(glm::dquat(turn[3], turn[0], turn[1], turn[2]));
  for (int axis = 0; axis < 3; ++axis) {
    if (node.scale.size() == 3) placing[axis] *= node.scale[axis];
    if (node.translation.size() == 3) placing[3][axis] = node.translation[axis];
  }
  return placing;
}

class GltfGatherer {
 public:
  GltfGatherer(const InputFile& file, const tinygltf::Model& model, LocalOrigin& origin)
      : file_(file), model_(model), origin_(origin) {
    if (model.scenes.empty()) return;
    std::vector<std::pair<int, glm::dmat4>> waiting;
    for (const int root : partOf(model.scenes, std::max(model.defaultScene, 0)).nodes) waiting.emplace_back(root, 1);
    std::vector<bool> seen(model.nodes.size());
    while (!waiting.empty()) {
      const tinygltf::Node& node = partOf(model.nodes, waiting.back().first);
      if (seen[waiting.back().first]) file.refuse("its nodes do not form a tree; export it again");
      seen[waiting.back().first] = true;
      const glm::dmat4 placing = waiting.back().second * placingOf(node);
      waiting.pop_back();
      for (const int child : node.children) waiting.emplace_back(child, placing);
      if (node.mesh < 0) continue;
      for (const glm::dmat4& instance : instancesOf(node)) {
        for (const tinygltf::Primitive& primitive : partOf(model.meshes, node.mesh).primitives)
          add(primitive, placing * instance);
      }
    }
  }

  Mesh mesh;

 private:
  template <class Part>
  const Part& partOf(const std::vector<Part>& parts, int index) const {
    if (index < 0 || index >= std::ssize(parts)) file_.refuse("it names a part that it does not have; export it again");
    return parts[index];
  }

  template <class Number>
  std::vector<double> numbersAs(const tinygltf::Accessor& accessor, std::size_t width) const {
    const tinygltf::BufferView& view = partOf(model_.bufferViews, accessor.bufferView);
    const std::vector<std::uint8_t>& bytes = partOf(model_.buffers, view.buffer).data;
    const std::size_t item = width * sizeof(Number), stride = std::max(view.byteStride, item);
    if (std::max({view.byteOffset, accessor.byteOffset, stride}) > bytes.size()) file_.refuseShort();
    std::vector<double> numbers;
    for (std::size_t i = 0; i < accessor.count * width; ++i) {
      const std::size_t at = view.byteOffset + accessor.byteOffset + i / width * stride + i % width * sizeof(Number);
      if (at + sizeof(Number) > bytes.size()) file_.refuseShort();
      Number number;
      std::memcpy(&number, &bytes[at], sizeof number);
      numbers.push_back(accessor.normalized ? std::max(1.0 * number / std::numeric_limits<Number>::max(), -1.0)
                                            : number);
    }
    return numbers;
  }

  std::vector<double> numbersOf(int index, std::size_t width) const {
    const tinygltf::Accessor& accessor = partOf(model_.accessors, index);
    if (accessor.bufferView < 0 || accessor.sparse.isSparse)
      file_.refuse("its mesh is compressed or sparse; export it without that");
    checkMeshSize(file_, accessor.count / 3);
    switch (accessor.componentType) {
      case TINYGLTF_COMPONENT_TYPE_BYTE: return numbersAs<std::int8_t>(accessor, width);
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return numbersAs<std::uint8_t>(accessor, width);
      case TINYGLTF_COMPONENT_TYPE_SHORT: return numbersAs<std::int16_t>(accessor, width);
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return numbersAs<std::uint16_t>(accessor, width);
      case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return numbersAs<std::uint32_t>(accessor, width);
      case TINYGLTF_COMPONENT_TYPE_FLOAT: return numbersAs<float>(accessor, width);
      default: file_.refuse("its numbers are of no type that glTF has; export it again");
    }
  }

  /// Where the copies of its mesh stand within the node: once, unless EXT_mesh_gpu_instancing lists more.
  std::vector<glm::dmat4> instancesOf(const tinygltf::Node& node) const {
    const auto extension = node.extensions.find("EXT_mesh_gpu_instancing");
    if (extension == node.extensions.end() || !extension->second.Has("attributes")) return {glm::dmat4(1)};
    const tinygltf::Value& attributes = extension->second.Get("attributes");
    const auto listOf = [&](const char* name, std::size_t width) {
      return attributes.Has(name) ? numbersOf(attributes.Get(name).GetNumberAsInt(), width) : std::vector<double>();
    };
    const std::vector<double> translations = listOf("TRANSLATION", 3), rotations = listOf("ROTATION", 4),
                              scales = listOf("SCALE", 3);
    std::vector<glm::dmat4> instances(
        std::max({translations.size() / 3, rotations.size() / 4, scales.size() / 3, std::size_t{1}}));
    const auto itemOf = [&](const std::vector<double>& list, std::size_t index, std::size_t width) {
      if (list.empty()) return list;
      if (list.size() != instances.size() * width)
        file_.refuse("its lists of instances differ in length; export it again");
      return std::vector<double>(list.data() + index * width, list.data() + (index + 1) * width);
    };
    tinygltf::Node copy;
    for (std::size_t i = 0; i < instances.size(); ++i) {
      copy.translation = itemOf(translations, i, 3);
      copy.rotation = itemOf(rotations, i, 4);
      copy.scale = itemOf(scales, i, 3);
      instances[i] = placingOf(copy);
    }
    return instances;
  }

  void add(const tinygltf::Primitive& primitive, const glm::dmat4& placing) {
    if (!primitive.attributes.contains("POSITION")) return;
    const std::vector<double> xyz = numbersOf(primitive.attributes.at("POSITION"), 3);
    Mesh part;
    for (std::size_t i = 0; i < xyz.size(); i += 3)
      part.positions.push_back(origin_.local(placing * glm::dvec4(glm::make_vec3(&xyz[i]), 1)));
    std::vector<double> order(part.positions.size());
    std::iota(order.begin(), order.end(), 0);
    if (primitive.indices >= 0) order = numbersOf(primitive.indices, 1);
    const bool fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN, apart = primitive.mode == TINYGLTF_MODE_TRIANGLES;
    for (std::size_t i = 2; primitive.mode >= TINYGLTF_MODE_TRIANGLES && i < order.size(); i += apart ? 3 : 1) {
      const std::size_t flip = fan || apart ? 0 : i % 2;  // in a strip, every other triangle runs backwards
      for (const std::size_t corner : {fan ? 0 : i - 2 + flip, i - 1 - flip, i})
        part.indices.push_back(order[corner] >= 0 && order[corner] < 1e9 ? static_cast<uint>(order[corner]) : ~0U);
    }
    addChecked(file_, part, mesh);
  }

  const InputFile& file_;
  const tinygltf::Model& model_;
  LocalOrigin& origin_;
};

}  // namespace

Mesh readGltf(const InputFile& file, std::string bytes, LocalOrigin& origin) {
  const tinygltf::Model model = parseGltf(file, std::move(bytes));
  if (model.asset.version.starts_with('1')) file.refuse("it is of glTF 1; export it as glTF 2");
  return GltfGatherer(file, model, origin).mesh;
}

}  // namespace brownian
