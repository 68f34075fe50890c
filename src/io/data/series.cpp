#include "io/data/series.hpp"

#include <map>
#include <numeric>

#include "analysis/hurst.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/sniff.hpp"

namespace brownian {
namespace {

/// Times and values, in the file's order.
using Samples = std::vector<dvec2>;

bool isMonotonic(const std::vector<double>& values) {
  std::size_t rises = 0, falls = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    rises += values[i] > values[i - 1] ? 1 : 0;
    falls += values[i] < values[i - 1] ? 1 : 0;
  }
  return 20 * std::max(rises, falls) >= 19 * (values.size() - 1);
}

bool hasTimesFirst(std::span<const std::int64_t> shape, std::span<const double> numbers) {
  if (shape[2] != 2 || shape[1] < 3) return false;
  const double step = numbers[2] - numbers[0];
  for (std::int64_t i = 1; i < shape[1]; ++i) {
    if (!(std::abs(numbers[2 * i] - numbers[2 * i - 2] - step) < 1e-3 * std::abs(step))) return false;
  }
  return true;
}

class SeriesReader {
 public:
  SeriesReader(const Path& path, const SeriesOptions& options, Notes& notes)
      : file_(path), options_(options), notes_(notes) {}

  Curve read() {
    const std::vector<Samples> all = samples();
    std::vector<Curve> curves;
    std::size_t values = 0, longest = 0;
    for (const Samples& one : all) {
      const auto known =
          static_cast<std::size_t>(std::ranges::count_if(one, [](dvec2 s) { return !std::isnan(s.x + s.y); }));
      values += known;
      longest = std::max(longest, known);
      if (known >= 2) curves.push_back(curveOf(one));
    }
    constexpr std::size_t kShortest = 8;  // of many series, which are measured together
    if (values < kFewestValues || longest < kShortest) {
      file_.refuse(fmt::format("{} is too short to measure; give at least {}, or thousands for a precise exponent",
                               fmt::format("a series of {} values", longest),
                               values < kFewestValues ? kFewestValues : kShortest));
    }
    if (missing_ > 0) {
      notes_.push_back(fmt::format("The series has gaps: {} {} missing. {}", missing_,
                                   missing_ > 1 ? "values are" : "value is",
                                   options_.increments ? "Each was taken as the mean step."
                                                       : "Differences that need one of them are left out."));
    }
    if (skips_ > 5)
      notes_.emplace_back(
          "Its times skip some steps. If those do not count, as weekends do not for prices, add --even-times.");
    if (jitter_ > 0.01)
      notes_.push_back(
          fmt::format("The times are uneven by up to {:.0f}% of a step, and were taken as even.", 100 * jitter_));
    if (curves.size() > 1) notes_.push_back(fmt::format("Its {} series are measured together.", curves.size()));
    Curve first = std::move(curves[0]);
    first.others.assign(std::make_move_iterator(curves.begin() + 1), std::make_move_iterator(curves.end()));
    return first;
  }

 private:
  std::vector<Samples> samples() {
    if (sniffFormat(file_.path()) == ".npy") {
      if (const NpyHeader header = readNpyHeader(file_); header.shape.size() == 3)
        return samplesOf(header.shape, readNpyNumbers(file_, header));
    }
    return samplesOf(readTable(file_.path()));
  }

  std::vector<Samples> samplesOf(const std::vector<std::int64_t>& shape, const std::vector<double>& numbers) const {
    if (!options_.column.empty()) file_.refuse("an array of three axes has no columns for --column; leave that out");
    const bool timed = hasTimesFirst(shape, numbers);
    std::vector<Samples> all;
    for (std::int64_t run = 0; run < shape[0]; ++run) {
      for (std::int64_t axis = timed ? 1 : 0; axis < shape[2]; ++axis) {
        Samples& one = all.emplace_back();
        for (std::int64_t i = 0; i < shape[1]; ++i) {
          const double* point = &numbers[(run * shape[1] + i) * shape[2]];
          one.emplace_back(timed && !options_.evenTimes ? point[0] : static_cast<double>(i),
                           std::isfinite(point[axis]) ? point[axis] : std::nan(""));
        }
      }
    }
    return all;
  }

  const Table::Column& chosenColumn(const Table& table) const {
    std::vector<std::string> names;
    for (const Table::Column& column : table.columns) {
      const std::string number = std::to_string(names.size() + 1);
      if (lowerCase(column.name) == lowerCase(options_.column) || number == options_.column) return column;
      names.push_back(column.name.empty() ? number : inQuotes(column.name));
    }
    file_.refuse(fmt::format("it has no column {} of numbers; give --column {}", inQuotes(options_.column),
                             listOfChoices(names)));
  }

  /// The coordinates of a track, all the columns if they have no names, or else the first.
  std::vector<const Table::Column*> valueColumns(const Table& table, const Table::Column* time) const {
    if (!options_.column.empty()) return {&chosenColumn(table)};
    std::vector<const Table::Column*> all, coordinates;
    for (const Table::Column& column : table.columns) {
      if (&column == time || column.holdsDates || table.isIndex(column) ||
          (column.isNamed(kGroupNames) && table.columns.size() > 2))
        continue;
      all.push_back(&column);
      if (column.isNamed("x y z")) coordinates.push_back(&column);
    }
    if (all.empty()) file_.refuse("it has no column of values beside its times; add one, or name it with --column");
    if (all.size() == 1 || all.back()->name.empty()) return all;
    if (coordinates.size() > 1) return coordinates;
    notes_.push_back(fmt::format("Read the column {}, the first of {}; --column picks another.", inQuotes(all[0]->name),
                                 all.size()));
    return {all[0]};
  }

  std::vector<Samples> samplesOf(const Table& table) const {
    addNew(notes_, table.notes);
    const Table::Column* time = timeColumnOf(table);
    const Table::Column* group = table.groupColumn();
    if (time == nullptr && !options_.evenTimes && table.hasWords)
      notes_.emplace_back(
          "No column could be read as times, so the rows were taken as evenly spaced; dates such as 2024-03-31 are "
          "read.");
    if (time == nullptr && table.blankLines > 0)
      notes_.push_back(fmt::format("Skipped {} blank lines; write nan where a value is missing, to mark the gap.",
                                   table.blankLines));
    std::vector<Samples> all;
    for (const Table::Column* column : valueColumns(table, time)) {
      std::map<double, Samples> groups;
      for (std::size_t row = 0; row < table.rows(); ++row) {
        Samples& one = groups[group != nullptr && !std::isnan(group->values[row]) ? group->values[row] : 0];
        const bool timed = time != nullptr && time != column && !options_.evenTimes;
        one.emplace_back(timed ? time->values[row] : static_cast<double>(one.size()), column->values[row]);
      }
      for (auto& entry : groups) all.push_back(std::move(entry.second));
    }
    return all;
  }

  /// A value for each step of time, and NaN where there is none.
  std::vector<double> evenlySpaced(const Samples& sorted) {
    constexpr double kSlack = 0.25, kSparsest = 20;
    std::vector<double> intervals;
    for (std::size_t i = 1; i < sorted.size(); ++i) intervals.push_back(sorted[i].x - sorted[i - 1].x);
    std::vector<double> ranked = intervals;
    const auto quartile = ranked.begin() + std::ssize(ranked) / 4;
    std::ranges::nth_element(ranked, quartile);
    std::erase_if(ranked, [shortest = *quartile](double interval) { return interval > 1.5 * shortest; });
    const double step = std::accumulate(ranked.begin(), ranked.end(), 0.0) / static_cast<double>(ranked.size());
    std::vector<double> values{sorted[0].y};
    for (std::size_t i = 0; i < intervals.size(); ++i) {
      const double steps = std::round(intervals[i] / step), off = std::abs(intervals[i] / step - steps);
      if (!(steps >= 1 && (off <= kSlack || steps > 10) &&
            static_cast<double>(values.size()) + steps <= kSparsest * static_cast<double>(sorted.size()))) {
        file_.refuse(
            fmt::format("its times are uneven: {:.10g} follows {:.10g}, where the usual step is {:.4g}. Resample it, "
                        "add --even-times to "
                        "count its rows as evenly spaced, or add --kind points if it is no series",
                        sorted[i + 1].x, sorted[i].x, step));
      }
      skips_ += steps > 1 ? 1 : 0;
      if (steps == 1) jitter_ = std::max(jitter_, off);
      values.resize(values.size() + static_cast<std::size_t>(steps) - 1, std::nan(""));
      values.push_back(sorted[i + 1].y);
    }
    return values;
  }

  Curve curveOf(Samples sorted) {
    const auto isGap = [](double value) { return std::isnan(value); };
    const auto isKnown = [](dvec2 sample) { return !std::isnan(sample.y); };
    const std::size_t rows = sorted.size();
    std::erase_if(sorted, [](dvec2 sample) { return std::isnan(sample.x); });
    if (!std::ranges::is_sorted(sorted, {}, &dvec2::x)) std::ranges::stable_sort(sorted, {}, &dvec2::x);
    sorted.erase(std::find_if(sorted.rbegin(), sorted.rend(), isKnown).base(), sorted.end());
    sorted.erase(sorted.begin(), std::ranges::find_if(sorted, isKnown));
    std::vector<double> values = evenlySpaced(sorted);
    const auto gaps = static_cast<std::size_t>(std::ranges::count_if(values, isGap));
    missing_ += gaps + rows - sorted.size();
    if (options_.increments) {
      double sum = 0;
      for (const double value : values) sum += isGap(value) ? 0 : value;
      std::ranges::replace_if(values, isGap, sum / static_cast<double>(values.size() - gaps));
      std::partial_sum(values.begin(), values.end(), values.begin());
    }
    double largest = 0;
    for (const double value : values) largest = std::max(largest, std::abs(value));
    if (!(largest < 1e150 && std::abs(sorted[0].x) + std::abs(sorted.back().x) < 1e150))
      file_.refuse("it has numbers beyond 1e150; scale them down, or write nan for those that are missing");
    constexpr int kBits = 48;  // of the largest value; the rest of a double's are left to rounding
    Curve curve{{sorted[0].x, values[0]},
                {sorted.back().x, values.back()},
                std::ldexp(std::max(largest, 1e-150), -kBits),
                ZeroVector<std::int64_t>(values.size())};
    for (std::size_t i = 1; i + 1 < values.size(); ++i)
      curve.offsets[i] = isGap(values[i]) ? Curve::kGap : std::llround((values[i] - curve.point(i).y) / curve.unit);
    return curve;
  }

  InputFile file_;
  const SeriesOptions& options_;
  Notes& notes_;
  std::size_t missing_ = 0;
  std::size_t skips_ = 0;  ///< intervals of more than one step
  double jitter_ = 0;
};

}  // namespace

const Table::Column* timeColumnOf(const Table& table) {
  if (table.columns.size() < 2) return nullptr;
  const auto dated = std::ranges::find_if(
      table.columns, [](const Table::Column& column) { return column.holdsDates && isMonotonic(column.values); });
  if (dated != table.columns.end()) return &*dated;
  const bool grouped = table.groupColumn() != nullptr;
  if (const Table::Column* named = table.named(kTimeNames);
      named != nullptr && (grouped || table.columns.size() == 2 || isMonotonic(named->values)))
    return named;
  if (grouped) return table.named("z") == nullptr && table.columns[0].isNamed("series") ? table.named("x") : nullptr;
  // An index may come before the times.
  const bool indexed =
      table.columns.size() > 2 && !table.columns.back().name.empty() && table.isIndex(table.columns[0]);
  const Table::Column& first = table.columns[indexed ? 1 : 0];
  return first.holdsDates || isMonotonic(first.values) ? &first : nullptr;
}

bool holdsSeries(std::span<const std::int64_t> shape, std::span<const double> numbers) {
  if (hasTimesFirst(shape, numbers)) return true;
  for (std::int64_t run = 0; run < shape[0]; ++run) {
    const double* path = &numbers[run * shape[1] * shape[2]];
    if (shape[1] < 2 || path[0] != 0 || (run == 0 && path[shape[2]] == 0)) return shape[2] > 1;
  }
  return true;
}

Curve readSeries(const Path& path, const SeriesOptions& options, Notes& notes) {
  return SeriesReader(path, options, notes).read();
}

}  // namespace brownian
