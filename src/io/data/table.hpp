// Columns of numbers, from text as people and spreadsheets write it, or from a NumPy array.
#pragma once

#include <limits>

#include "io/files.hpp"

namespace brownian {

struct Table {
  struct Column {
    std::string name;            ///< empty if the file gives none
    std::vector<double> values;  ///< NaN where a cell is empty
    bool holdsDates = false;     ///< its values are then days

    /// Whether its name, without any unit, is one of these words, in any case.
    bool isNamed(std::string_view words) const;
  };

  std::vector<Column> columns;  ///< at least one, and all of one length; those of words are left out
  bool hasWords = false;
  std::size_t blankLines = 0;  ///< between its rows
  Notes notes;

  std::size_t rows() const { return columns[0].values.size(); }
  /// Null if none has such a name.
  const Column* named(std::string_view words) const;
  /// Whether a column only numbers the rows: by its name, or by having none among named ones, as pandas writes it.
  bool isIndex(const Column& column) const;
  /// The one of kGroupNames, if at least two others stand beside it; else null.
  const Column* groupColumn() const;
};

/// The names of a column that says which series a row belongs to. It may hold words, which are then numbered.
constexpr std::string_view kGroupNames = "walker particle track trajectory run series";
constexpr std::string_view kTimeNames = "t time times step frame tick date datetime timestamp day month year seconds";

/// Of text, or of an array with one or two axes, whose longer one gives the rows. Throws InputError.
Table readTable(const Path& path, std::size_t mostRows = std::numeric_limits<std::size_t>::max());

/// Whether it has no names and at least eight rows and columns, as a grid of samples has.
bool isMatrix(const Table& table);

}  // namespace brownian
