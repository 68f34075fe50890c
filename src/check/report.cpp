#include "check/report.hpp"

#include <nlohmann/json.hpp>

#include "core/system/parallel.hpp"

namespace brownian::check {
namespace {

using Json = nlohmann::ordered_json;

std::string textOf(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n"; }

/// RFC 4648.
std::string base64(std::string_view bytes) {
  constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::string_view group = bytes.substr(first, 3);
    uint bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) bits |= uint{static_cast<std::uint8_t>(group[i])} << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? kDigits[(bits >> (18 - 6 * i)) & 63] : '=';
  }
  return text;
}

Json machineAsJson(const Machine& machine) {
  Json json{{"version", BROWNIAN_VERSION},
            {"backends", {"reference", "cpu"}},
            {"cpu", {{"vectors", vectorName()}, {"threads", threadCount()}}},
            {"device", nullptr},
            {"opengl", nullptr},
            {"software", nullptr},
            {"limits", nullptr},
            {"devices", Json::array()}};
  for (const gl::Adapter& adapter : machine.adapters) {
    json["devices"].push_back({{"index", json["devices"].size()},
                               {"name", adapter.name},
                               {"opengl", adapter.version},
                               {"compute", adapter.hasCompute},
                               {"software", adapter.isSoftware()}});
  }
  if (machine.device == nullptr) {
    json["why_no_gpu"] = machine.whyNoDevice;
    return json;
  }
  const gl::Device& device = *machine.device;
  const gl::Limits& limits = device.limits();
  json["device"] = device.name();
  json["opengl"] = device.version();
  json["software"] = device.isSoftware();
  json["limits"] = {{"texture_side", limits.textureSide},
                    {"samples", limits.samples},
                    {"point_size", limits.pointSize},
                    {"work_groups", limits.workGroups},
                    {"storage_block_bytes", limits.storageBytes}};
  if (device.hasCompute()) json["backends"].push_back("gpu");
  if (!device.hasCompute()) json["why_no_gpu"] = device.whyNoCompute() + "; use --backend cpu.";
  return json;
}

}  // namespace

std::string describe(const Machine& machine) { return textOf(machineAsJson(machine)); }

std::string reportOf(const Machine& machine, const std::vector<Outcome>& outcomes) {
  Json checks = Json::array();
  for (const Outcome& outcome : outcomes) {
    checks.push_back({{"name", outcome.name},
                      {"verdict", nameOf(outcome.verdict)},
                      {"detail", outcome.detail},
                      {"seconds", std::round(1000 * outcome.seconds) / 1000}});
    if (!outcome.evidence.empty()) checks.back()["picture"] = "data:image/png;base64," + base64(outcome.evidence);
  }
  return textOf({{"summary", summaryOf(outcomes)}, {"machine", machineAsJson(machine)}, {"checks", checks}});
}

bool onlyPicturesDiffer(const std::vector<Outcome>& outcomes) {
  const auto isWrong = [](const Outcome& outcome) {
    return outcome.verdict == Verdict::Differs || outcome.verdict == Verdict::Failed;
  };
  const auto isWrongPicture = [](const Outcome& outcome) { return !outcome.evidence.empty(); };
  const auto wrong = std::ranges::count_if(outcomes, isWrong);
  return wrong > 0 && wrong == std::ranges::count_if(outcomes, isWrongPicture);
}

std::string summaryOf(const std::vector<Outcome>& outcomes) {
  const auto count = [&](Verdict verdict) { return std::ranges::count(outcomes, verdict, &Outcome::verdict); };
  return fmt::format("{} passed, {} differed, {} failed and {} skipped.", count(Verdict::Passed),
                     count(Verdict::Differs), count(Verdict::Failed), count(Verdict::Skipped));
}

}  // namespace brownian::check
