// Series of values from people's files, and from our own exports of curves and walks.
#pragma once

#include "core/results/result.hpp"
#include "io/data/table.hpp"

namespace brownian {

struct SeriesOptions {
  std::string column;  ///< a name, or a number from 1; empty for the likeliest
  bool increments = false;
  bool evenTimes = false;
};

/// The column that gives the time of each row: by its name, or else the first of several if it only rises or falls.
/// Null if there is none.
const Table::Column* timeColumnOf(const Table& table);

/// Whether an array of three axes is runs x points x (time, value), or walkers x steps x coordinates from the origin.
bool holdsSeries(std::span<const std::int64_t> shape, std::span<const double> numbers);

/// Throws InputError, also for uneven times and for too few values.
Curve readSeries(const Path& path, const SeriesOptions& options, Notes& notes);

}  // namespace brownian
