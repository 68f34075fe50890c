#include "scene/camera_path.hpp"

#include <fmt/ranges.h>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian {
namespace {

constexpr double kFarthest = 1e15;

CameraKey parseKey(std::string_view text) {
  constexpr double kLongest = CameraPath::kLongest;
  Numbers numbers;
  for (const std::string_view word : split(text, ", \t"))
    numbers.push_back(parseNumber(word).value_or(std::numeric_limits<double>::infinity()));
  if (numbers.size() < 6 || numbers.size() > 7 ||
      std::ranges::any_of(numbers, [](double number) { return std::abs(number) > kFarthest; })) {
    throw InputError(
        "--keys cannot have the key {}; give SECONDS,X,Y,Z,HEADING,PITCH and perhaps HOUR, with ; between keys.",
        inQuotes(text));
  }
  const std::optional<double> hour = numbers.size() == 7 ? std::optional(numbers[6]) : std::nullopt;
  if (numbers[0] < 0 || numbers[0] > kLongest || hour.value_or(0) < 0 || hour.value_or(0) > 24)
    throw InputError("--keys cannot have the key {}; use 0 to {} seconds, and an hour from 0 to 24.", inQuotes(text),
                     kLongest);
  return {numbers[0], SpaceCamera::from({numbers.begin() + 1, numbers.end()}), hour};
}

/// One number of the keys, as points (seconds, value).
class Track {
 public:
  /// A number with a `period` goes the short way round.
  explicit Track(double period = 0) : period_(period) {}

  void add(double seconds, double value) {
    if (period_ > 0 && !points_.empty()) value = points_.back().y + std::remainder(value - points_.back().y, period_);
    points_.emplace_back(seconds, value);
  }

  /// With `growth`, the pace between the two keys around that time grows by that logarithm from the one to the other.
  std::optional<double> at(double seconds, double growth = 0) const {
    if (points_.empty()) return std::nullopt;
    const double value = unwrappedAt(seconds, growth);
    return period_ > 0 ? glm::mod(value, period_) : value;
  }

 private:
  /// Steffen's monotone slope (1990): the parabola's through three points, cut back where it would overshoot.
  double slopeAt(std::size_t i) const {
    if (i == 0 || i + 1 == points_.size()) return 0;
    const dvec2 in = points_[i] - points_[i - 1];
    const dvec2 out = points_[i + 1] - points_[i];
    const dvec2 slopes(in.y / in.x, out.y / out.x);
    if (slopes.x * slopes.y <= 0) return 0;
    const double parabola = (slopes.x * out.x + slopes.y * in.x) / (in.x + out.x);
    return std::copysign(std::min({std::abs(parabola), 2 * std::abs(slopes.x), 2 * std::abs(slopes.y)}), parabola);
  }

  double unwrappedAt(double seconds, double growth) const {
    const std::size_t next = std::ranges::upper_bound(points_, seconds, {}, &dvec2::x) - points_.begin();
    if (next == 0 || next == points_.size()) return points_[next == 0 ? 0 : next - 1].y;
    const dvec2 span = points_[next] - points_[next - 1];
    const double t = (seconds - points_[next - 1].x) / span.x;
    const double cubic = points_[next - 1].y + span.y * t * t * (3 - 2 * t) +
                         span.x * t * (1 - t) * ((1 - t) * slopeAt(next - 1) - t * slopeAt(next));
    if (growth == 0) return cubic;
    // The cubic needs this much of the way to stay monotone with its slopes. The rest is free to follow the growth.
    const double needed = span.x * std::max(std::abs(slopeAt(next - 1)), std::abs(slopeAt(next))) / 3;
    const double free = std::copysign(std::max(std::abs(span.y) - needed, 0.0), span.y), eased = t * t * (3 - 2 * t);
    return cubic + free * (std::expm1(growth * eased) / std::expm1(growth) - eased);
  }

  double period_;
  std::vector<dvec2> points_;
};

const ParameterTable& keyParameters() {
  static const ParameterTable table{
      {.name = "seconds", .member = &CameraKey::seconds, .initial = "0", .range = {0, CameraPath::kLongest}},
      {.name = "camera",
       .member = &CameraKey::camera,
       .type = Type::Reals,
       .initial = "0,0,0,0,0",
       .range = {-kFarthest, kFarthest},
       .count = 5},
      {.name = "hour", .member = &CameraKey::hour, .initial = "auto", .range = {0, 24}}};
  return table;
}

ListForm keyList() {
  return {
      .table = "keys",
      .flagValues = [](const Settings& s) { return std::vector{CameraPath{s.as<Viewpoint>().keys}.text()}; },
      .takeFlag = [](Settings& s, std::string_view text) { s.as<Viewpoint>().keys = CameraPath::parse(text).keys; },
      .items = [](const Settings& s) { return ListItem::allOf(keyParameters(), s.as<Viewpoint>().keys); },
      .itemWith =
          [](const std::vector<std::string>& keys) { return itemRequiring("seconds camera", keyParameters(), keys); },
      .append =
          [](Settings& s, const ListItem& item) {
            CameraPath path{s.as<Viewpoint>().keys};
            path.add(item.values.as<CameraKey>());
            s.as<Viewpoint>().keys = std::move(path.keys);
          }};
}

}  // namespace

Parameter keysParameter() {
  return {.name = "keys",
          .member = &Viewpoint::keys,
          .type = Type::List,
          .help = "A path for videos: 'SECONDS,X,Y,Z,HEADING,PITCH[,HOUR]; ...', with the numbers of --camera",
          .hidden = true,
          .list = std::make_shared<ListForm>(keyList())};
}

void CameraPath::add(CameraKey key) {
  constexpr std::size_t kMost = 1000;
  constexpr double kPerSecond = 1000;
  key.seconds = std::round(key.seconds * kPerSecond) / kPerSecond;
  if (keys.size() == kMost) throw InputError("--keys has more than {} keys; use fewer.", kMost);
  if (key.seconds > kLongest) throw InputError("--keys cannot last more than {} seconds; use shorter gaps.", kLongest);
  if (!keys.empty() && key.seconds <= seconds())
    throw InputError("--keys cannot have the key {} after one at {} s; give each a later time.",
                     inQuotes(CameraPath{{key}}.text()), seconds());
  keys.push_back(key);
}

CameraPath CameraPath::parse(std::string_view text) {
  CameraPath path;
  for (const std::string_view key : split(text, ";\n")) path.add(parseKey(key));
  return path;
}

std::string CameraPath::text() const {
  std::string text;
  for (const CameraKey& key : keys) {
    text += fmt::format("{}{},{}", text.empty() ? "" : "; ", key.seconds, fmt::join(key.camera.numbers(), ","));
    if (key.hour) text += fmt::format(",{}", *key.hour);
  }
  return text;
}

CameraKey CameraPath::at(double seconds) const {
  INVARIANT(!keys.empty());
  // Over a globe, heights go by their logarithm from just below the lowest key, and the pace over the ground follows.
  constexpr double kBelowLowest = 60;
  const auto heightOf = [](const CameraKey& key) { return key.camera.position.y; };
  const double floor = heightOf(std::ranges::min(keys, {}, heightOf)) - kBelowLowest;
  const auto logHeightOf = [&](const CameraKey& key) { return std::log(heightOf(key) - floor); };
  const auto next = std::ranges::upper_bound(keys, seconds, {}, &CameraKey::seconds);
  const double growth =
      overGlobe && next != keys.begin() && next != keys.end() ? logHeightOf(*next) - logHeightOf(next[-1]) : 0;

  Numbers camera;
  for (const double period : {0, 0, 0, 360, 0}) {
    const std::size_t number = camera.size();
    const bool isLogarithm = overGlobe && number == 1;
    Track track(period);
    for (const CameraKey& key : keys)
      track.add(key.seconds, isLogarithm ? logHeightOf(key) : key.camera.numbers()[number]);
    const double value = track.at(seconds, number == 0 || number == 2 ? growth : 0).value_or(0);
    camera.push_back(isLogarithm ? floor + std::exp(value) : value);
  }
  Track hours(24);
  for (const CameraKey& key : keys) {
    if (key.hour) hours.add(key.seconds, *key.hour);
  }
  return {seconds, SpaceCamera::from(camera), hours.at(seconds)};
}

void CameraPath::apply(double seconds, Viewpoint& viewpoint, Light& light) const {
  const CameraKey key = at(seconds);
  viewpoint.space = key.camera;
  if (key.hour) light.hour = key.hour;
}

}  // namespace brownian
