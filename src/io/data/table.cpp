#include "io/data/table.hpp"

#include <algorithm>
#include <map>

#include "io/data/dates.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/sniff.hpp"
#include "io/text_lines.hpp"

namespace brownian {
namespace {

using Words = std::vector<std::string_view>;
constexpr std::size_t kNowhere = std::string_view::npos;

struct Line {
  std::string_view text;
  std::size_t number;
};

/// A separator of ' ' stands for any run of spaces and tabs.
Words cellsOf(std::string_view line, char separator) {
  Words cells;
  bool quoted = false;
  for (std::size_t start = 0, end = 0; end <= line.size(); ++end) {
    if (end < line.size() && line[end] == '"') quoted = !quoted;
    if (end < line.size() && (quoted || !(line[end] == separator || (separator == ' ' && line[end] == '\t')))) continue;
    std::string_view cell = trimmed(line.substr(start, end - start));
    const bool kept = separator != ' ' || !cell.empty();
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') cell = trimmed(cell.substr(1, cell.size() - 2));
    if (kept) cells.push_back(cell);
    start = end + 1;
  }
  return cells;
}

/// A spreadsheet's error values start with '#' too.
bool isRemark(std::string_view line) {
  return (line.starts_with('#') && !line.starts_with("#N/A") && line.substr(0, 8).find_first_of("!?") == kNowhere) ||
         line.starts_with('%') || line.starts_with("//");
}

bool isMissing(std::string_view cell) {
  return cell.empty() || cell == "-" || std::isnan(parseTyped(cell).value_or(0));
}

/// Whether lines such as "3,25" are one number each, rather than two whole ones.
bool hasOnlyDecimalCommas(std::span<const Line> sample) {
  bool telling = false;
  for (const Line& line : sample) {
    const std::size_t comma = line.text.find(',');
    if (line.text.find('.') != kNowhere || !parseTyped(line.text)) return false;
    telling = telling ||
              (comma != kNowhere && ((line.text.substr(comma + 1).starts_with('0') && line.text.size() > comma + 2) ||
                                     line.text.starts_with("-0,")));
  }
  return telling;
}

char separatorOf(std::span<const Line> sample) {
  const auto parts = [&](char separator) {
    return 2 * std::ranges::count_if(sample,
                                     [&](const Line& line) { return cellsOf(line.text, separator).size() > 1; }) >
           std::ssize(sample);
  };
  for (const char separator : {';', '|'}) {
    if (parts(separator)) return separator;
  }
  const std::string_view typical = sample[sample.size() / 2].text;
  const Words spaced = cellsOf(typical, ' ');
  const bool allNumbers = std::ranges::all_of(
      spaced, [](std::string_view word) { return parseTyped(word) && word.front() != ',' && word.back() != ','; });
  if (allNumbers && spaced.size() > cellsOf(typical, '\t').size()) return ' ';
  if (parts('\t')) return '\t';
  if (parts(',') && !hasOnlyDecimalCommas(sample)) return ',';
  return parts(' ') ? ' ' : ';';
}

/// Whether `mark` parts the digits of a number in threes, as in 12,345 or 1,234.5.
bool mayGroupBy(std::string_view cell, char mark) {
  const std::size_t first = cell.find_first_of("0123456789"), at = cell.find(mark);
  if (at == kNowhere || first >= at || cell[first] == '0' || at - first > 3) return false;
  const std::size_t group = cell.find_first_not_of(mark, at);  // a no-break space has become two spaces
  return group != kNowhere && std::min(cell.find_first_not_of("0123456789", group), cell.size()) == group + 3;
}

/// How the cells of one column are written.
struct Spelling {
  enum class Type { Text, Numbers, Dates };
  Type type = Type::Text;
  char grouping = '\0';
  bool monthFirst = false;

  std::optional<double> parse(std::string_view cell) const {
    if (type == Type::Dates) return parseDate(cell, monthFirst);
    if (grouping == '\0' || cell.find(grouping) == kNowhere) return parseTyped(cell);
    std::string plain(cell);
    std::erase(plain, grouping);
    return parseTyped(plain);
  }
};

/// Scores an order of day and month: 1 for each cell that it reads as a date, and 1 more where the interval before that
/// date about equals the one before it.
std::size_t evennessOf(const Words& cells, bool monthFirst) {
  std::size_t even = 0;
  dvec2 earlier(0);
  for (const std::string_view cell : cells) {
    const std::optional<double> day = parseDate(cell, monthFirst);
    if (!day) continue;
    even += std::abs(*day - 2 * earlier.y + earlier.x) < 0.2 * std::abs(*day - earlier.y) ? 2 : 1;
    earlier = {earlier.y, *day};
  }
  return even;
}

Spelling spellingOf(const Words& cells) {
  const auto count = [&](auto test) { return std::ranges::count_if(cells, test); };
  Spelling spelling{Spelling::Type::Numbers};
  // A mark groups digits if it could in every cell that has it, and the other one is the decimal mark of some cell.
  for (const char mark : {',', '.', ' ', '\''}) {
    const auto has = [&](char c) {
      return count(
          [&](std::string_view cell) { return cell.find(c) != kNowhere && cell.find_first_of("0123456789") < 2; });
    };
    const bool always =
        has(mark) > 0 && has(mark) == count([&](std::string_view cell) { return mayGroupBy(cell, mark); });
    const bool comesFirst = count([&](std::string_view cell) {
                              return cell.find(mark) < cell.find_last_of(",.") && cell.find_last_of(",.") != kNowhere;
                            }) > 0;
    if (always && (comesFirst || mark == ' ' || mark == '\'')) spelling.grouping = mark;
  }
  const auto present = count([](std::string_view cell) { return !isMissing(cell); });
  const auto mostParse = [&] {
    return 2 * count([&](std::string_view cell) { return !isMissing(cell) && spelling.parse(cell); }) > present;
  };
  if (mostParse()) return spelling;
  spelling = {Spelling::Type::Dates, '\0', evennessOf(cells, true) > evennessOf(cells, false)};
  return mostParse() ? spelling : Spelling{};
}

class TextTable {
 public:
  TextTable(const Path& path, std::size_t mostRows) : text_(path, 4096) {
    while (lines_.size() < mostRows && text_.next())
      (isRemark(text_.line()) ? remarks_ : lines_).push_back({text_.line(), text_.lineNumber()});
    if (lines_.empty()) text_.file().refuse("it has no rows of numbers; write one value or one point on each line");
    // The later lines are surely past any title.
    constexpr std::size_t kSample = 400;
    const auto sample = std::span(lines_).subspan(lines_.size() / 2).first(std::min(kSample, (lines_.size() + 1) / 2));
    separator_ = separatorOf(sample);
    std::map<std::size_t, int> widths;
    for (const Line& line : sample) ++widths[cellsOf(line.text, separator_).size()];
    cells_.resize(std::ranges::max_element(widths, {}, [](const auto& entry) { return entry.second; })->first);
    for (const Line& line : lines_) {
      Words row = cellsOf(line.text, separator_);
      widths_.push_back(row.size());
      row.resize(cells_.size());
      for (std::size_t column = 0; column < row.size(); ++column) cells_[column].push_back(row[column]);
    }
    for (const Words& column : cells_) spellings_.push_back(spellingOf(column));
  }

  Table read() const {
    std::size_t first = 0;
    while (first < lines_.size() && !holdsData(first)) ++first;
    if (first == lines_.size())
      text_.file().refuse("it has no column of numbers; write one value or one point on each line");
    const Words names = namesBefore(first);
    Table table;
    const auto remarks = std::ranges::count_if(remarks_, [&](const Line& line) {
      return line.number > lines_[first].number && line.number < lines_.back().number;
    });
    table.blankLines = lines_.back().number - lines_[first].number - (lines_.size() - 1 - first) - remarks;
    for (std::size_t row = first; row < lines_.size(); ++row) {
      // A line loses the empty cells at its end when tabs part them.
      if (widths_[row] > cells_.size() || (widths_[row] < cells_.size() && separator_ != '\t'))
        refuse(row, fmt::format("{} does not have {} columns; correct it", inQuotes(lines_[row].text), cells_.size()));
    }
    for (std::size_t which = 0; which < cells_.size(); ++which) {
      Table::Column column{
          std::string(names.empty() ? "" : names[which]), {}, spellings_[which].type == Spelling::Type::Dates};
      if (spellings_[which].type != Spelling::Type::Text) {
        column.values = numbersOf(which, first);
      } else if (column.isNamed(kGroupNames)) {
        std::map<std::string_view, std::size_t> numbers;
        for (const std::string_view cell : std::span(cells_[which]).subspan(first))
          column.values.push_back(static_cast<double>(numbers.emplace(cell, numbers.size()).first->second));
      } else {
        const bool empty = std::ranges::all_of(std::span(cells_[which]).subspan(first), isMissing);
        if (empty && !column.name.empty())
          table.notes.push_back(fmt::format("The column {} has no values.", inQuotes(column.name)));
        table.hasWords = table.hasWords || !empty;
        continue;
      }
      table.columns.push_back(std::move(column));
    }
    return table;
  }

 private:
  [[noreturn]] void refuse(std::size_t row, std::string_view why) const {
    text_.file().refuse(fmt::format("on line {}, {}", lines_[row].number, why));
  }

  /// A line with one bad number among others counts, so that it is refused rather than skipped.
  bool holdsData(std::size_t row) const {
    // pandas calls its index nothing, and its columns 0, 1 and so on.
    if (widths_[row] != cells_.size() || (cells_[0][row].empty() && spellings_[0].type != Spelling::Type::Text))
      return false;
    int balance = 0;
    bool isFirst = true;
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      if (spellings_[column].type == Spelling::Type::Text || cells_[column][row].empty()) continue;
      const int weight = std::exchange(isFirst, false) ? 3 : 2;  // the first decides a tie
      balance += spellings_[column].parse(cells_[column][row]) ? weight : -weight;
    }
    return balance > 0;
  }

  /// From the lines just before the data. A line of units may follow the names.
  Words namesBefore(std::size_t first) const {
    const auto fits = [&](const Words& cells) { return cells.size() == cells_.size() && !cells.back().empty(); };
    Words names;
    for (std::size_t back = 1; back <= std::min<std::size_t>(first, 2); ++back) {
      const Words cells = cellsOf(lines_[first - back].text, separator_);
      const bool isUnits = !names.empty() && std::ranges::none_of(names, [](std::string_view name) {
        return Table::Column{std::string(name)}.isNamed("x y z t time date");
      });
      if (cells.size() == cells_.size() && (names.empty() || (isUnits && fits(cells) && cells.size() > 1)))
        names = cells;
    }
    for (const Line& remark : first == 0 ? remarks_ : std::vector<Line>()) {
      const Words cells = cellsOf(remark.text.substr(remark.text.starts_with('/') ? 2 : 1), separator_);
      if (remark.number + 1 == lines_[0].number && fits(cells)) names = cells;
    }
    return names;
  }

  std::vector<double> numbersOf(std::size_t column, std::size_t first) const {
    std::vector<double> values;
    std::size_t doubtful = 0, commas = 0, others = 0;
    for (std::size_t row = first; row < lines_.size(); ++row) {
      const std::string_view cell = cells_[column][row];
      const std::optional<double> value = spellings_[column].parse(cell);
      if (!value && !isMissing(cell))
        refuse(row, fmt::format("{} is not a {}; correct it", inQuotes(cell),
                                spellings_[column].type == Spelling::Type::Dates ? "date" : "number"));
      values.push_back(value.value_or(std::nan("")));
      if (spellings_[column].grouping != '\0' || std::isnan(values.back())) continue;
      if (mayGroupBy(cell, ',')) doubtful = row + 1;
      commas += cell.find(',') != kNowhere && !mayGroupBy(cell, ',') ? 1 : 0;
      others += cell.find(',') == kNowhere ? 1 : 0;
    }
    if (doubtful > 0 && commas == 0 && others > 0)
      refuse(
          doubtful - 1,
          fmt::format("the comma in {} may mark decimals or thousands; write numbers without marks between thousands",
                      inQuotes(cells_[column][doubtful - 1])));
    return values;
  }

  TextLines text_;
  std::vector<Line> lines_, remarks_;
  char separator_ = ',';
  std::vector<Words> cells_;  ///< for each column and line
  std::vector<std::size_t> widths_;
  std::vector<Spelling> spellings_;
};

Table tableOfArray(const Path& path) {
  InputFile file(path);
  const NpyHeader header = readNpyHeader(file);
  if (header.shape.empty() || header.shape.size() > 2)
    file.refuse(
        fmt::format("it has {} dimensions; save an array of values, or of rows and columns", header.shape.size()));
  const std::vector<double> numbers = readNpyNumbers(file, header);
  const auto rows = static_cast<std::size_t>(header.shape[0]), columns = numbers.size() / rows;
  Table table{std::vector<Table::Column>(std::min(rows, columns))};
  for (std::size_t i = 0; i < numbers.size(); ++i)
    table.columns[rows > columns ? i % columns : i / columns].values.push_back(
        std::isfinite(numbers[i]) ? numbers[i] : std::nan(""));
  return table;
}

}  // namespace

bool Table::Column::isNamed(std::string_view words) const {
  const std::string lower = lowerCase(name);
  const Words parts = split(lower, " #/_([");
  return !parts.empty() && isOneOf(parts[0], words);
}

const Table::Column* Table::named(std::string_view words) const {
  const auto found = std::ranges::find_if(columns, [&](const Column& column) { return column.isNamed(words); });
  return found != columns.end() ? &*found : nullptr;
}

bool Table::isIndex(const Column& column) const {
  return column.isNamed("id index") || (column.name.empty() && !columns.back().name.empty());
}

const Table::Column* Table::groupColumn() const { return columns.size() > 2 ? named(kGroupNames) : nullptr; }

Table readTable(const Path& path, std::size_t mostRows) {
  const std::string format = sniffFormat(path);
  if (format == ".npy") return tableOfArray(path);
  if (!format.empty()) InputFile(path).refuse("it is not a table; series and points come from CSV, other text, or NPY");
  Table table = TextTable(path, mostRows).read();
  if (table.rows() > 1 || table.columns.size() < 8) return table;
  // All its values are on one line.
  Table::Column column;
  for (const Table::Column& each : table.columns) column.values.push_back(each.values[0]);
  return {{column}};
}

bool isMatrix(const Table& table) {
  return table.columns.size() >= 8 && table.rows() >= 8 && table.columns.back().name.empty();
}

}  // namespace brownian
