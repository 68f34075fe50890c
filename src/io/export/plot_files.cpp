#include "io/export/plot_files.hpp"

#include "analysis/plots/painter.hpp"
#include "core/error.hpp"
#include "core/look/palette.hpp"

namespace brownian {
namespace {

class SvgPainter final : public Painter {
 public:
  explicit SvgPainter(OutputFile& file) : file_(file) {}

  void line(dvec2 from, dvec2 to, float width, vec4 colour) override {
    if (from == to)
      return file_.print("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" {}/>\n", to.x, to.y, width / 2,
                         paint("fill", colour));
    file_.print("<path d=\"M{:.2f} {:.2f}L{:.2f} {:.2f}\" stroke-width=\"{:.2f}\" {}/>\n", from.x, from.y, to.x, to.y,
                width, paint("stroke", colour));
  }
  void box(dvec2 low, dvec2 high, vec4 colour) override {
    file_.print("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" {}/>\n", low.x, low.y,
                high.x - low.x, high.y - low.y, paint("fill", colour));
  }
  void text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour) override {
    std::string escaped;
    for (const char c : words) {
      const bool special = c == '&' || c == '<' || c == '>';
      escaped += special ? fmt::format("&#{};", int{c}) : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
    }
    file_.print("<text x=\"{:.2f}\" y=\"{:.2f}\" text-anchor=\"{}\" {}>{}</text>\n", place.x,
                place.y + (0.8 - anchor.y) * textHeight(), anchor.x == 0 ? "start" : (anchor.x == 1 ? "end" : "middle"),
                paint("fill", colour), escaped);
  }
  /// The reader's font is unknown, so this allows for a wide one.
  double widthOf(std::string_view words) const override {
    return 0.5 * textHeight() * static_cast<double>(words.size());
  }
  double textHeight() const override { return 16; }

 private:
  static std::string paint(std::string_view part, vec4 colour) {
    return fmt::format(R"({0}="{1}" {0}-opacity="{2:.2f}")", part, hexColour(colour), colour.a);
  }

  OutputFile& file_;
};

void writeAsSvg(OutputFile& file, std::span<const Plot> plots) {
  constexpr dvec2 kCell(520, 440);
  constexpr double kMargin = 20;
  const auto count = static_cast<int>(plots.size());
  const int columns = count == 4 ? 2 : min(count, 3);
  const dvec2 size = kCell * dvec2(ivec2(columns, (count + columns - 1) / columns));
  file.print(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
             R"(font-family="Inter, Helvetica, Arial, sans-serif" font-size="14" stroke-linecap="round">)"
             "\n",
             size.x, size.y);
  SvgPainter painter(file);
  painter.box({0, 0}, size, vec4(1));
  drawPlots(painter, plots, dvec2(kMargin), size - 2 * kMargin, false);
  file.write("</svg>\n");
}

std::string csvText(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

void writeAsCsv(OutputFile& file, std::span<const Plot> plots) {
  file.write("plot,series,x,y,y_low,y_high,fitted\n");
  for (const Plot& plot : plots) {
    for (const Plot::Series& series : plot.series) {
      for (std::size_t i = 0; i < series.points.size(); ++i) {
        const dvec2 p = series.points[i];
        const std::string bar =
            series.errorBars.empty() ? "," : fmt::format("{},{}", series.errorBars[i].x, series.errorBars[i].y);
        file.print("{},{},{},{},{},{:d}\n", plot.name, csvText(series.label), p.x, p.y, bar,
                   plot.shaded && p.x >= plot.shaded->x && p.x <= plot.shaded->y);
      }
    }
  }
}

}  // namespace

const std::vector<std::string>& plotExtensions() {
  static const std::vector<std::string> extensions{".svg", ".csv"};
  return extensions;
}

void checkPlotFormat(const Path& path) {
  if (std::ranges::count(plotExtensions(), extensionOf(path)) == 0)
    throw InputError("Plots cannot be written as {}; use {}.", inQuotes(path.string()),
                     listOfChoices(plotExtensions()));
}

void writePlots(const Path& path, std::span<const Plot> plots, OutputBatch* batch) {
  checkPlotFormat(path);
  OutputFile file(path, batch);
  (extensionOf(path) == ".svg" ? writeAsSvg : writeAsCsv)(file, plots);
  file.commit();
}

}  // namespace brownian
