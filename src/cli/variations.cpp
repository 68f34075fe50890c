#include "cli/variations.hpp"

#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace brownian::cli {

std::string sweptNameOf(const Request& request) {
  const std::string_view text = request.program.sweep;
  std::string name = optionNameOf(trimmed(text.substr(0, text.find('='))));
  return name.erase(0, name.find_first_not_of('-'));
}

Variations::Variations(const Request& request)
    : runs_(request.program.runs),
      asked_(std::ranges::count(request.given, "runs") + std::ranges::count(request.given, "sweep") > 0) {
  constexpr std::size_t kMostValues = 10000;
  const Model& model = *request.scene.model;
  if (runs_ > 1 && model.file && model.kind != Kind::HeightField)
    throw InputError("--runs takes other seeds, and a file has none; leave it out.");
  if (std::ranges::count(request.given, "sweep") == 0) {
    scenes_.push_back(request.scene);
    return;
  }
  const std::string_view text = request.program.sweep;
  const std::size_t equals = text.find('=');
  const std::string_view list = equals == std::string_view::npos ? "" : text.substr(equals + 1);
  for (const std::string_view value : split(list, list.find(';') != std::string_view::npos ? ";" : ","))
    values_.emplace_back(value);
  if (values_.empty() || values_.size() > kMostValues)
    throw InputError("--sweep cannot be {}; give an option and up to {} values, like hurst=0.3,0.5,0.7.",
                     inQuotes(text), kMostValues);
  name_ = sweptNameOf(request);
  for (const std::string& value : values_) scenes_.emplace_back(request.scene).set(name_, value);
  if (std::ranges::count(request.given, name_) > 0)
    throw InputError("--sweep would replace --{}; give one or the other.", name_);
}

Scene Variations::at(int index) const {
  Scene scene = scenes_[index / runs_];
  scene.settings.as<Seed>().seed += index % runs_;
  return scene;
}

}  // namespace brownian::cli
