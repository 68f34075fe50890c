// Series, pictures and points read from files, so that they can be drawn and measured like any other result.
#include "models/model.hpp"

#include "core/error.hpp"
#include "io/data/figure.hpp"
#include "io/data/points.hpp"
#include "io/data/series.hpp"
#include "models/loading.hpp"

namespace brownian {
namespace {

struct DataSource {
  std::string file;
  std::optional<FigureTone> tone;
};

/// With the parameters that all three have, and then its own.
Model modelOfData(Model model, std::string fileHelp) {
  Parameter seed = seedParameter();
  seed.hidden = true;
  model.parameters.insert(
      model.parameters.begin(),
      {{.name = "file", .member = &DataSource::file, .type = Type::File, .help = std::move(fileHelp)}, seed});
  for (const Parameter& parameter : model.parameters) {
    if (!parameter.hidden) model.guide.common.push_back(parameter.member);
  }
  model.file = &DataSource::file;
  model.sceneFormat = 2;
  return model;
}

std::unique_ptr<Run> startReading(const Settings& settings, Result (*read)(const Path&, const Settings&, Notes&)) {
  const std::string& file = settings.as<DataSource>().file;
  if (file.empty()) throw InputError("No file was named; use `brownian open FILE` or `brownian measure FILE`.");
  return std::make_unique<Loading>([=](Notes& notes) { return read(file, settings, notes); });
}

}  // namespace

namespace series {

Model describe() {
  return modelOfData(
      {.name = "series",
       .summary = "A series of values that you open from a file",
       .kind = Kind::Curve,
       .parameters = {{.name = "column",
                       .member = &SeriesOptions::column,
                       .type = Type::Text,
                       .help =
                           "The name of the column of values, or its number among those that hold numbers or dates"},
                      {.name = "increments",
                       .member = &SeriesOptions::increments,
                       .type = Type::Flag,
                       .initial = "false",
                       .help = "The values are the steps of a walk, such as returns or noise, and are added up first"},
                      {.name = "even-times",
                       .member = &SeriesOptions::evenTimes,
                       .type = Type::Flag,
                       .initial = "false",
                       .help = "Take the rows as evenly spaced, whatever their times"}},
       .look = [](Look& look) { look.palette = "aurora"; },
       .unusedLook = {&Look::overlay},
       .guide = {.about = "Your own series, such as prices, a river's level or the track of a particle. It is plotted, "
                          "and its Hurst "
                          "exponent is measured, with the error and the range of the fit.",
                 .examples = {{"open series.csv", "Plot it, with the fit"},
                              {"measure series.csv -o fit.svg", "Its Hurst exponent"}}},
       .start =
           [](const Settings& settings, Backend, const Tuning&) {
             return startReading(settings, [](const Path& path, const Settings& s, Notes& notes) {
               return Result(readSeries(path, s.as<SeriesOptions>(), notes));
             });
           }},
      "Text or NPY, with values and perhaps their times");
}

}  // namespace series

namespace picture {

Model describe() {
  return modelOfData(
      {.name = "picture",
       .summary = "A picture or a photograph of a figure that you open from a file",
       .kind = Kind::Lattice,
       .parameters = {{.name = "figure",
                       .member = &DataSource::tone,
                       .type = Type::Choice,
                       .initial = "auto",
                       .help = "Which tone is the figure; auto is what differs from the margin, or else the rarer one",
                       .choices = {"auto", "dark", "light"}}},
       .look = [](Look& look) { look.palette = "frost"; },
       .unusedLook = {&Look::trails, &Look::walkers, &Look::timeline},
       .guide =
           {.about =
                "A drawing or a photograph of a cluster, a coast or any other figure. Uneven light and noise are taken "
                "out, the figure is shown as it was found, and its box dimension is measured.",
            .examples = {{"open figure.pbm", "See the figure, with the fit"},
                         {"measure figure.pbm", "Its box dimension"}}},
       .start =
           [](const Settings& settings, Backend, const Tuning&) {
             return startReading(settings, [](const Path& path, const Settings& s, Notes& notes) {
               return Result(readFigure(path, s.as<DataSource>().tone, notes));
             });
           }},
      "A picture, or a grid of numbers");
}

}  // namespace picture

namespace points {

Model describe() {
  return modelOfData(
      {.name = "points",
       .summary = "A set of points that you open from a file",
       .kind = Kind::ParticleSet,
       .look = [](Look& look) { look.palette = "frost"; },
       .unusedLook = {&Look::trails, &Look::follow, &Look::density},
       .guide =
           {.about =
                "Your own points in the plane or in space, such as a cluster from another program. They are drawn as "
                "particles, and their dimension is measured.",
            .examples = {{"open points.csv", "See them, with the fit"}, {"measure points.csv", "Their dimension"}}},
       .start =
           [](const Settings& settings, Backend, const Tuning&) {
             return startReading(settings, [](const Path& path, const Settings&, Notes& notes) {
               return Result(readPoints(path, notes));
             });
           }},
      "Text or NPY, with two or three coordinates in each row");
}

}  // namespace points

}  // namespace brownian
